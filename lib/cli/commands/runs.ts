import { Argument, type Command, Option } from 'commander';
import { grouped } from '../../model';
import { Kubectl } from '../../toolkit/kubectl';
import type { JobSearch } from '../../toolkit/run/find';
import { describeRun, factsOf } from '../../toolkit/runs/describe';
import { findJobRun, findRun, listingWith, notFound } from '../../toolkit/runs/find';
import { readLog } from '../../toolkit/runs/logs';
import { stopRun } from '../../toolkit/runs/stop';
import { openUi } from '../../toolkit/runs/ui';
import { type ClusterFlags, OUTDIR, withCluster } from '../options';
import { printDescription, printJobs, printRuns, printUnknown } from '../reports/runs';

/** What every command that looks at runs is given. */
export interface Looking<Flags> {
  readonly flags: Flags;
  readonly search: JobSearch;
  /** It ends with the command, and closes every forwarded port. */
  readonly signal: AbortSignal;
  /** Prints data as JSON if that was asked for, and else calls `print`. */
  report<T>(data: T, print: (data: T) => void): void;
}

/** Gives a command the options and the action of one that looks at runs. */
export function looksAtRuns<Flags, Name>(
  command: Command,
  action: (name: Name, looking: Looking<Flags>) => Promise<void>,
): void {
  withCluster(command, "the job's namespace; by default that of kubectl's context, or else the one in dist")
    .addOption(new Option('--format <name>', 'the form of the output').choices(['text', 'json']).default('text'))
    .action(async (name: Name, flags: Flags & ClusterFlags & { format: string }) => {
      const stop = new AbortController();
      const search = { kubectl: new Kubectl(flags.context), namespace: flags.namespace, outdir: OUTDIR };
      const report: Looking<Flags>['report'] = (data, print) =>
        flags.format === 'json' ? console.log(JSON.stringify(data)) : print(data);
      const interrupt = () => (stop.abort(), process.exit(130));
      process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
      await action(name, { flags, search, signal: stop.signal, report }).finally(() => stop.abort());
    });
}

async function runs(job: string | undefined, { search, signal, report }: Looking<object>): Promise<void> {
  const listing = await listingWith(job, search, signal);
  if (job && !listing.jobs.has(job)) throw notFound(listing, job, 'job');
  const byJob = grouped(listing.runs, (run) => [run.job]);
  const withSchedule = (name: string) => ({
    job: name,
    schedule: listing.jobs.get(name)?.state,
    nextRun: listing.jobs.get(name)?.nextRun,
  });
  const lastOf = (name: string) => {
    const [last] = byJob.get(name) ?? [];
    return {
      ...(last ? factsOf(last) : { name: null, state: listing.isWhole ? null : 'unknown' }),
      ...withSchedule(name),
    };
  };
  if (job)
    report(
      (byJob.get(job) ?? []).map((run) => ({ ...factsOf(run), ...withSchedule(job) })),
      (rows) => printRuns(rows, withSchedule(job)),
    );
  else report([...listing.jobs.keys()].sort().map(lastOf), (rows) => printJobs(rows, listing.namespace));
  printUnknown(listing.unknown);
  if (!listing.isWhole) process.exitCode = 2;
}

const runArgument = () => new Argument('<run>', "a run, or a job's name for its latest run");

/** `spark-constructs runs`, `describe`, `logs`, `stop` and `ui`. */
export function addRuns(program: Command): void {
  const add = (name: string, summary: string) => program.command(name).description(summary).addArgument(runArgument());

  const list = program
    .command('runs')
    .description("Lists each job with its last result and next run, or one job's runs.");
  looksAtRuns(list.argument('[job]', 'the job whose runs to list'), runs);

  looksAtRuns(
    add('describe', 'Says how a run stands, and why it failed or is stuck.'),
    async (name: string, { search, signal, report }) =>
      report(await describeRun(await findRun(name, search, signal)), printDescription),
  );

  const logs = add('logs', "Prints a run's log, also after its pods have gone.")
    .option('-f, --follow', 'goes on until the pod ends')
    .option('--executor <id>', "that executor's log, and not the driver's");
  looksAtRuns(
    logs,
    async (name: string, { flags, search, signal, report }: Looking<{ follow?: boolean; executor?: string }>) => {
      const onLine = (line: string) => report({ line }, () => console.log(line));
      await readLog(await findJobRun(name, search, signal), { ...flags, onLine }, signal);
    },
  );

  looksAtRuns(
    add('stop', 'Ends a run, and waits until its pods have gone.'),
    async (name: string, { search, signal, report }) => {
      const found = await findRun(name, search, signal);
      const result = { job: found.listed.job, name: found.listed.name, stopped: await stopRun(found) };
      report(result, () =>
        console.log(result.stopped ? `Stopped ${result.name}.` : `${result.name} has already ended.`),
      );
    },
  );

  const ui = add('ui', "Forwards a port to a run's live UI, or to its page in the history server.");
  looksAtRuns(
    ui.option('--port <number>', 'the port on this machine; by default any'),
    async (name: string, looking: Looking<{ port?: string }>) => {
      const { flags, search, signal, report } = looking;
      const { url, closed } = await openUi(await findJobRun(name, search, signal), flags.port, signal);
      report({ url }, () => console.log(closed ? `${url}\nPress Ctrl-C to close it.` : url));
      if (closed) throw await closed;
    },
  );
}
