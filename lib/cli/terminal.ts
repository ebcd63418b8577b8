// Text for people. It has colour only on a terminal that wants it.
import { stripVTControlCharacters, styleText } from 'node:util';
import { count, type Finding, formatFindings } from '../model';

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

/** `1 error, 0 warnings`. */
export function tally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`;
}

/** 1 if there is an error among some findings, and else 0. */
export const exitCodeOf = (findings: readonly Finding[]) =>
  findings.some(({ severity }) => severity === 'error') ? 1 : 0;

/** Prints rows with their columns aligned. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widthOf = (cell = '') => stripVTControlCharacters(cell).length;
  const widths = (rows.find((row) => row.length > 0) ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  const lineOf = (row: readonly string[]) =>
    row.map((cell, column) => cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell)));
  console.log(rows.map((row) => lineOf(row).join('  ').trimEnd()).join('\n'));
}
