// Workflow commands, which GitHub Actions shows beside the lines of a pull request.
import { relative, sep } from 'node:path';
import { STDIN } from '../../toolkit/inputs';
import { messageOf, type Remark, type Report } from '../../toolkit/check/report';

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

function command(level: string, title: string, { file, line, reason }: Remark): string {
  // GitHub looks for a file from the root of the checkout, wherever the step runs.
  const path = relative(process.env.GITHUB_WORKSPACE ?? '', file).replaceAll(sep, '/');
  const place = file === STDIN ? [] : [`file=${escapeProperty(path)}`, ...(line ? [`line=${line}`] : [])];
  const message = file === STDIN ? `${file}${line ? `:${line}` : ''}: ${reason}` : reason;
  return `::${level} ${[...place, `title=${escapeProperty(title)}`].join()}::${escapeData(message)}`;
}

/** One line for each thing in a report. */
export function githubCommands({ findings, unreadable, unchecked }: Report): string[] {
  return [
    ...findings.map((finding) => command(finding.severity, finding.id, { ...finding, reason: messageOf(finding) })),
    ...unreadable.map((remark) => command('error', 'cannot be read', remark)),
    ...unchecked.map((remark) => command('notice', 'not checked', remark)),
  ];
}
