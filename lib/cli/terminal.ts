// Text for people. It has colour only on a terminal that wants it.
import { styleText } from 'node:util';
import { type Finding, formatFindings, type Problem } from '../model';

type Style = 'red' | 'yellow' | 'green' | 'bold';

/** Text in a style, for one of the two output streams. */
export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  // Left to itself, newer Node would ask standard output, whichever stream is meant.
  return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

/** Findings, with their severity in colour. */
export function showFindings(findings: readonly Finding[], stream?: NodeJS.WriteStream): string {
  return formatFindings(findings).replace(/^(error|warning)(?= \[)/gm, (word) =>
    styled(word === 'error' ? 'red' : 'yellow', word, stream),
  );
}

/** `1 job`, `2 jobs`. */
export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** `1 error, 0 warnings`. */
export function tally(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return `${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`;
}
