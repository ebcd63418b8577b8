// Runs a job's image on this machine, in Spark's local mode, with no cluster and no registry.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { buildForThisMachine } from '../../image/build';
import { ENGINES, workingBuilder } from '../../image/builder';
import {
  contentsOf,
  isWorkflow,
  parametersOf,
  submissionOf,
  type WorkloadObject,
  workloadsIn,
} from '../../manifests/workloads';
import { fill, formatFindings, type Strings, valuesAt } from '../../model';
import { withConf } from '../../submitters/spark-submit/shell';
import { readOutput, requireKnown } from '../plan/output';
import { nearestAdvice } from '../run/find';
import { findingsOfRun, overridden } from '../run/overrides';
import { valuesOfRuns } from '../run/parameters';
import type { RunOptions } from '../run/run';
import { routineFinder } from '../run/spark-log';
import { containerFor } from './container';

/** How to run locally, and who hears of it. */
export interface LocalRequest {
  readonly outdir: string;
  /** Picks one of several jobs of one name. */
  readonly namespace?: string;
  readonly builder?: string;
  /** That of the build's steps and of the container, which by default has none. */
  readonly network?: string;
  /** Gets the builder's output. */
  show(text: string): void;
  say(text: string): void;
}

/** The job as one run has it, with the values of its parameters. */
function asAsked(job: WorkloadObject, options: RunOptions): [WorkloadObject, Strings] {
  const [values = {}, second] = valuesOfRuns(parametersOf(job), options.parameters ?? [], Date.now());
  if (second) throw new Error('--local takes one date.');
  const run = overridden(job, options, values);
  const errors = findingsOfRun(job, run, options).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(formatFindings(errors));
  return [run, values];
}

/** A shell has no `options`. */
async function prepare(name: string, request: LocalRequest, options?: RunOptions) {
  const { outdir, namespace, network = 'none', say } = request;
  const output = await readOutput(outdir);
  const jobs = workloadsIn(output.objects).filter((one) => one.kind !== 'server' && !isWorkflow(one));
  const [found, twin] = jobs.filter(
    (one) => one.name === name && (!namespace || (one.namespace ?? namespace) === namespace),
  );
  if (!found) throw new Error(`The code has no job "${name}". ${nearestAdvice(name, jobs) ?? ''}`.trim());
  if (twin) throw new Error(`"${name}" is in ${found.namespace} and in ${twin.namespace}. Pick one with --namespace.`);
  requireKnown(found);
  const [job, values] = options ? asAsked(found, options) : [found, valuesAt(parametersOf(found), Date.now())];

  const { image = '' } = contentsOf(job);
  const engine = await workingBuilder(request.builder, ENGINES);
  await buildForThisMachine(outdir, image, engine, request, request.show);
  const { flags, notes } = containerFor(job, output.contexts.get(image)?.folder, values);
  notes.forEach(say);
  // What the container writes is to be the user's. Without root, podman maps its root to them.
  const user = engine === 'podman' ? '0:0' : `${process.getuid?.() ?? 0}:${process.getgid?.() ?? 0}`;
  const isolation = [`--network=${network}`, ...(network === 'host' ? [] : ['--hostname=localhost'])];
  const args = ['run', '--rm', `--user=${user}`, '--security-opt=label=disable', ...isolation, ...flags];
  return { job, values, engine, image, args };
}

function exitCodeOf(child: ReturnType<typeof spawn>): Promise<number> {
  // The engine hands a signal on to the container, and this process waits until that has gone.
  const pass = () => child.kill('SIGTERM');
  process.on('SIGINT', pass).on('SIGTERM', pass);
  return new Promise((resolve, reject) => child.on('error', reject).on('close', (code) => resolve(code ?? 1)));
}

/** Runs a job, and returns its exit code. `onLog` gets the lines of Spark's log. */
export async function runLocally(
  name: string,
  options: RunOptions,
  request: LocalRequest,
  onLog: (line: string, isRoutine: boolean) => void,
): Promise<number> {
  const { job, values, engine, image, args } = await prepare(name, request, options);
  const { mainClass, mainFile = '', arguments: own } = submissionOf(job);
  const submit = [
    'spark-submit',
    ...(mainClass ? ['--class', mainClass] : []),
    mainFile,
    ...own.map((text) => fill(text, values)),
  ];
  const child = spawn(engine, [...args, '--workdir=/tmp', image, ...withConf(submit)], {
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const isRoutine = routineFinder();
  createInterface({ input: child.stderr }).on('line', (line) => onLog(line, isRoutine(line)));
  return exitCodeOf(child);
}

/** Runs a command on this process's terminal, in the working directory, and returns its exit code. */
export async function openLocalShell(name: string, command: readonly string[], request: LocalRequest): Promise<number> {
  const { engine, image, args } = await prepare(name, request);
  const terminal = process.stdin.isTTY ? ['--interactive', '--tty'] : ['--interactive'];
  const project = [`--volume=${process.cwd()}:/project`, '--workdir=/project'];
  return exitCodeOf(
    spawn(engine, [...args, ...terminal, ...project, image, ...withConf(command)], { stdio: 'inherit' }),
  );
}
