import type { Command } from 'commander';
import { Kubectl } from '../../toolkit/kubectl';
import { openLocalShell } from '../../toolkit/local/local';
import { openShell } from '../../toolkit/shell/shell';
import { afterDashes, type ClusterFlags, type LocalFlags, OUTDIR, withCluster, withLocal } from '../options';
import { localRequest, printEvent } from '../reports/run';

interface Flags extends ClusterFlags, LocalFlags {
  readonly sql?: boolean;
}

async function shell(name: string, args: string[], flags: Flags, parsed: Command): Promise<number> {
  const given = afterDashes(args, parsed) ?? [];
  const command = given.length > 0 && !flags.sql ? given : [flags.sql ? 'spark-sql' : 'pyspark', ...given];
  if (flags.local) return openLocalShell(name, command, localRequest(name, flags));

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());
  const request = {
    kubectl: new Kubectl(flags.context),
    namespace: flags.namespace,
    outdir: OUTDIR,
    onEvent: printEvent,
  };
  return openShell(name, command, request, stop.signal);
}

/** `spark-constructs shell`. */
export function addShell(program: Command): void {
  const command = program
    .command('shell')
    .usage('[options] <name> [-- command...]')
    .summary("Opens PySpark or SQL with a job's image, stores and catalogs.")
    .description(
      "Opens PySpark in a new pod that has a deployed job's image, stores and catalogs. The pod is deleted when you leave.",
    )
    .argument('<name>', 'a job')
    .argument('[command...]', 'what to run in place of PySpark, or with --sql the arguments of spark-sql')
    .option('--sql', 'opens spark-sql');
  withCluster(
    withLocal(command),
    "the job's namespace; by default that of kubectl's context, or else the one in dist",
  ).action(async (...all: Parameters<typeof shell>) => void (process.exitCode = await shell(...all)));
}
