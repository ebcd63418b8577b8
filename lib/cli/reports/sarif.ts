// SARIF 2.1.0, which code scanning reads.
import { relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULES } from '../../checks/catalogue';
import { unique } from '../../model';
import { ownPackage } from '../../toolkit/init/own-package';
import { STDIN } from '../../toolkit/inputs';
import { messageOf, type Remark, type Report } from '../../toolkit/check/report';

function uriOf(file: string): string {
  if (file === STDIN) return 'stdin';
  const parts = relative('', file).split(sep);
  return parts[0] === '..' ? pathToFileURL(file).href : parts.map(encodeURIComponent).join('/');
}

function entry(level: string, { file, line, reason }: Remark) {
  const physicalLocation = { artifactLocation: { uri: uriOf(file) }, region: { startLine: line ?? 1 } };
  return { level, message: { text: reason }, locations: [{ physicalLocation }] };
}

/** A report as one run. What was not read or not checked is among the run's notifications. */
export function sarifLog({ findings, unreadable, unchecked }: Report) {
  const { name, version } = ownPackage();
  const ids = unique(findings.map(({ id }) => id)).sort();
  const rules = ids.map((id) => ({ id, shortDescription: { text: RULES.get(id)?.description } }));
  const results = findings.map((finding) => ({
    ruleId: finding.id,
    ruleIndex: ids.indexOf(finding.id),
    ...entry(finding.severity, { ...finding, reason: messageOf(finding) }),
  }));
  const toolExecutionNotifications = [
    ...unreadable.map((remark) => entry('error', { ...remark, reason: `Cannot be read: ${remark.reason}.` })),
    ...unchecked.map((remark) => entry('note', { ...remark, reason: `Not checked: ${remark.reason}.` })),
  ];
  const invocations = [{ executionSuccessful: unreadable.length === 0, toolExecutionNotifications }];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name, version, rules } }, invocations, results }],
  };
}
