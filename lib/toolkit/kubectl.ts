// The only way to a cluster: the user's own kubectl, with their context and logins.
import { execFile, spawn } from 'node:child_process';
import type { KubeObject, ObjectOf } from '../model';

const TIMEOUT_SECONDS = 120;

/** Why kubectl failed, in one line. */
class KubectlError extends Error {
  constructor(
    message: string,
    readonly kind: 'forbidden' | 'unknown kind' | 'other' = 'other',
  ) {
    super(message);
  }
}

function errorOf(
  { code, killed }: { code?: unknown; killed?: boolean },
  stderr: string,
  seconds: number,
): KubectlError {
  if (code === 'ENOENT')
    return new KubectlError('kubectl is not on the PATH. Install it, with a context for your cluster.');
  if (killed) return new KubectlError(`The cluster did not answer kubectl in ${seconds} seconds.`);
  const line = (stderr.trim().split('\n').at(-1) ?? '').replace(/^(error|Error from server( \(\w+\))?): /, '');
  if (/doesn't have a resource type|could not find the requested resource$/.test(line))
    return new KubectlError(line, 'unknown kind');
  const denial = /User .* cannot .*/.exec(line)?.[0];
  if (denial) return new KubectlError(`${denial}.`, 'forbidden');
  const isAway = /connection to the server|Unable to connect|current-context|context .* (not exist|not found)/.test(
    line,
  );
  return new KubectlError(
    isAway ? `kubectl cannot reach a cluster: ${line}` : `kubectl failed: ${line || 'it was stopped.'}`,
  );
}

/** A rejection handler that gives `instead` for some kinds of failure. */
export function ifFails<T>(kinds: readonly KubectlError['kind'][], instead: (error: KubectlError) => T) {
  return (error: unknown): T => {
    if (error instanceof KubectlError && kinds.includes(error.kind)) return instead(error);
    throw error;
  };
}

/** Where to look. With no namespace, that is all of them, or the cluster for a kind that has none. */
interface Scope {
  readonly namespace?: string;
  readonly selector?: string;
  readonly fieldSelector?: string;
}

/** One context of kubectl. */
export class Kubectl {
  private readonly flags: readonly string[];

  constructor(context?: string) {
    this.flags = context ? [`--context=${context}`] : [];
  }

  /** A command as the user would type it. */
  typed(...args: string[]): string {
    return ['kubectl', ...this.flags, ...args].join(' ');
  }

  /** Runs a command, and gives what it printed. */
  run(args: readonly string[], input = '', { seconds = TIMEOUT_SECONDS } = {}): Promise<string> {
    return new Promise((resolve, reject) => {
      const options = { maxBuffer: 2 ** 29, timeout: seconds * 1000 };
      const child = execFile('kubectl', [...this.flags, ...args], options, (error, stdout, stderr) =>
        error ? reject(errorOf(error, stderr, seconds)) : resolve(stdout),
      );
      child.stdin?.on('error', () => undefined).end(input);
    });
  }

  /** Starts a command whose output goes on and on. `failure` says why it failed, once it has ended. */
  start(args: readonly string[], signal: AbortSignal) {
    const child = spawn('kubectl', [...this.flags, ...args], { signal, stdio: ['ignore', 'pipe', 'pipe'] });
    let stderr = '';
    child.on('error', () => undefined).stderr.on('data', (text) => (stderr += text));
    const failure = new Promise<KubectlError | undefined>((resolve) =>
      child.on('close', (code) => resolve(code ? errorOf({}, stderr, 0) : undefined)),
    );
    return { stdout: child.stdout, failure };
  }

  /** Forwards a port of this machine, any free one by default, until `signal` ends that. It gives the address. */
  async forward(target: string, namespace: string, port: string, signal: AbortSignal, here = '') {
    const { stdout, failure } = this.start(
      ['port-forward', target, `${here}:${port}`, `--namespace=${namespace}`, '--pod-running-timeout=3s'],
      signal,
    );
    const opened = new Promise<string>((resolve) =>
      stdout.on('data', (text) => resolve(`http://${/127\.0\.0\.1:\d+/.exec(text)}`)),
    );
    const closed = failure.then((error) => error ?? new KubectlError(`The way to ${target} has closed.`));
    return { url: await Promise.race([opened, closed.then((error) => Promise.reject(error))]), closed };
  }

  /** The objects of a kind, in the pages that the API server gives. `list` would take seconds to decode and encode thousands. */
  async *pages(apiVersion: string, plural: string, namespace: string): AsyncIterable<KubeObject[]> {
    const path = `/apis/${apiVersion}/namespaces/${namespace}/${plural}`;
    // The API server asks for rights before it looks whether a kind exists. Anyone may ask it that.
    const unlessUnknown = ifFails(['forbidden'], (denial) =>
      this.run(['get', `--raw=/apis/${apiVersion}`]).then(() => Promise.reject(denial)),
    );
    // The groups of Jobs, CronJobs and Deployments have no dot, and that of a custom resource must.
    const isCustom = apiVersion.includes('.');
    // Custom resources take three times as long from etcd as from the API server's cache, which gives all in one page.
    const start = isCustom ? 'resourceVersion=0' : '';
    for (let token: string | undefined = ''; token !== undefined;) {
      const from: string = token ? `continue=${encodeURIComponent(token)}` : start;
      const page: { items: KubeObject[]; metadata?: { continue?: string } } = JSON.parse(
        await this.run(['get', `--raw=${path}?limit=500&${from}`]).catch(unlessUnknown),
      );
      yield page.items;
      token = page.metadata?.continue || undefined;
    }
  }

  /** Runs a command on this process's terminal, and gives its exit code. */
  attach(args: readonly string[], signal: AbortSignal): Promise<number> {
    const child = spawn('kubectl', [...this.flags, ...args], { signal, stdio: 'inherit' });
    return new Promise((resolve) => child.on('error', () => undefined).on('close', (code) => resolve(code ?? 1)));
  }

  /** The name of the current context. */
  async context(): Promise<string> {
    const name = await this.run(['config', 'current-context']).catch(() => '');
    return name.trim() || 'the cluster';
  }

  /** The context's namespace. */
  async namespace(): Promise<string> {
    // It fails where there is no context, and the first real request then says so.
    const named = await this.run(['config', 'view', '--minify', '--output=jsonpath={..namespace}']).catch(() => '');
    return named.trim() || 'default';
  }

  /** One object, or undefined if there is none. */
  async get<R extends string>(resource: R, name: string, namespace?: string) {
    const where = namespace ? [`--namespace=${namespace}`] : [];
    const json = await this.run(['get', `${resource}/${name}`, ...where, '--ignore-not-found', '--output=json']);
    return json.trim() ? (JSON.parse(json) as ObjectOf<R>) : undefined;
  }

  /** The objects of one kind. */
  async list<R extends string>(resource: R, { namespace, selector = '', fieldSelector = '' }: Scope = {}) {
    const where = [
      namespace ? `--namespace=${namespace}` : '--all-namespaces',
      `--selector=${selector}`,
      `--field-selector=${fieldSelector}`,
    ];
    return JSON.parse(await this.run(['get', resource, ...where, '--output=json'])).items as ObjectOf<R>[];
  }
}
