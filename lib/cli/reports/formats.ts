// A report for a person, for a script, for GitHub Actions and for code scanning.
import { count, grouped, mapStrings, unicodeEscape } from '../../model';
import type { Remark, Report } from '../../toolkit/check/report';
import { showFindings, tally } from '../terminal';
import { githubCommands } from './github';
import { sarifLog } from './sarif';

const PLACES_SHOWN = 5;
const LONGEST_LINE = 1000;

/** A file's text as one line that a terminal or a CI log shows as it is, and takes no command from. */
function oneLine(text: string): string {
  const shown = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
  return shown.replace(/\p{Cc}/gu, (control) => (control === '\n' ? '\\n' : unicodeEscape(control)));
}

const placeOf = ({ file, line }: Remark) => oneLine(`${file}${line ? `:${line}` : ''}`);

/** To standard error. */
export function printUnreadable(unreadable: readonly Remark[]): void {
  for (const remark of unreadable) console.error(`${placeOf(remark)}: cannot be read: ${oneLine(remark.reason)}.`);
}

/** Each reason once, since a chart can have the same for dozens of files. */
function uncheckedText(unchecked: readonly Remark[]): string[] {
  return [...grouped(unchecked, ({ reason }) => [reason])].map(([reason, remarks]) => {
    const more = remarks.length > PLACES_SHOWN ? [`and ${remarks.length - PLACES_SHOWN} more`] : [];
    return [`not checked: ${oneLine(reason)}.`, ...remarks.slice(0, PLACES_SHOWN).map(placeOf), ...more].join('\n  ');
  });
}

const summaryOf = ({ checked, findings }: Report) => `${count(checked, 'job')} checked: ${tally(findings)}`;

/** Each prints a report. */
export const FORMATS = {
  text(report: Report) {
    const findings = report.findings.map(({ file, line, object, ...finding }) =>
      showFindings([mapStrings({ ...finding, path: `${file}:${line} (${object})` }, oneLine)]),
    );
    console.log([...findings, ...uncheckedText(report.unchecked), summaryOf(report)].join('\n\n'));
    printUnreadable(report.unreadable);
  },
  json: (report: Report) => console.log(JSON.stringify(report, undefined, 2)),
  github: (report: Report) => console.log([...githubCommands(report), summaryOf(report)].join('\n')),
  sarif: (report: Report) => console.log(JSON.stringify(sarifLog(report), undefined, 2)),
};
