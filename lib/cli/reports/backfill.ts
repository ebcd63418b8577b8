// What a person sees of a backfill.
import { count } from '../../model';
import type { Outcome } from '../../toolkit/run/backfill';
import { parametersLeft } from '../../toolkit/run/parameters';
import { printTable, styled } from '../terminal';
import { say } from './run';
import { durationOf } from './runs';

const quoted = (word: string) => (/^[\w./:=@,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** Prints that a run has started or ended. */
export function printChange({ run, state }: Outcome, all: readonly Outcome[]): void {
  const ended = all.filter(({ seconds }) => seconds !== undefined).length;
  say(run, `${run.dates} ${state === 'running' ? 'started' : state} (${ended} of ${all.length} done)`);
}

/** Prints each run's result, and the command that does what is left. `words` are those of this command. */
export function printOutcomes(all: readonly Outcome[], words: readonly string[]): void {
  const cellsOf = ({ run, state, seconds }: Outcome) => [
    run.dates ?? '',
    state === 'not started' ? '' : run.name,
    state === 'failed' ? styled('red', state) : state,
    durationOf(seconds),
  ];
  printTable([['DATE', 'RUN', 'STATE', 'DURATION'], ...all.map(cellsOf)]);
  const running = all.filter(({ state }) => state === 'running').length;
  if (running > 0)
    console.error(`\nThe cluster goes on with ${count(running, 'run')}. \`spark-constructs runs\` says how each ends.`);
  const left = all.filter(({ state }) => state === 'failed' || state === 'not started');
  if (left.length === 0) return;
  const dates = parametersLeft(left.map(({ run }) => run.dates ?? ''));
  const isDate = (word = '') => dates.some((date) => word.startsWith(date.replace(/=.*/, '=')));
  const end = [...words, '--'].indexOf('--');
  const options = words
    .slice(0, end)
    .flatMap((word) => (word.startsWith('--param=') ? ['--param', word.slice('--param='.length)] : word));
  const kept = options.filter(
    (_, at) => ![at, at - 1].some((index) => options[index] === '--param' && isDate(options[index + 1])),
  );
  const command = [...kept, ...dates.flatMap((date) => ['--param', date]), ...words.slice(end)];
  console.error(`\nTo do only what is left, run:\n  spark-constructs ${command.map(quoted).join(' ')}`);
}
