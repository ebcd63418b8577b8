// What a person sees of a run or a shell while it goes on.
import type { LocalRequest } from '../../toolkit/local/local';
import type { Run, RunEvent } from '../../toolkit/run/start';
import { currentOutput } from '../../toolkit/synth';
import { type ClusterFlags, type LocalFlags, OUTDIR } from '../options';
import { showFindings, styled } from '../terminal';

/** Prints a line about a run to standard error. */
export const say = ({ name }: Pick<Run, 'name'>, text: string) =>
  console.error(`${styled('bold', name, process.stderr)}: ${text}`);

/** Prints how a run ended. */
export const sayEnd = (run: Pick<Run, 'name'>, exitCode: number) =>
  say(run, exitCode === 0 ? styled('green', 'succeeded', process.stderr) : styled('red', 'failed', process.stderr));

/** Prints an event. */
export function printEvent(run: Run, event: RunEvent, sparkLog = false): void {
  if (event.type === 'step') printEvent(event.run, event.event, sparkLog);
  if (event.type === 'ui') {
    const command = run.kubectl.typed('port-forward', event.pod, event.port, '--namespace', run.namespace);
    say(run, `its UI is at localhost:${event.port} after ${command}`);
  }
  if (event.type === 'log' && (sparkLog || !event.isRoutine)) process.stdout.write(`${event.line}\n`);
  if (event.type === 'progress') say(run, event.text);
  if (event.type === 'findings') console.error(`\n${showFindings(event.findings, process.stderr)}\n`);
}

/** The request for `--local`, which prints as it goes. It synthesizes the project. */
export function localRequest(name: string, { namespace, builder, network }: ClusterFlags & LocalFlags): LocalRequest {
  const show = (text: string) => void process.stderr.write(text);
  return { outdir: currentOutput(OUTDIR), namespace, builder, network, show, say: (text) => say({ name }, text) };
}
