import { count } from '../../model';
import { pathOf, type PlanResult } from '../../toolkit/plan/plan';
import { showFindings, styled, tally } from '../terminal';

/** A plan for a person. */
export function planText({ changes, findings, unknown }: PlanResult): string {
  const lines = changes.flatMap((change) => [
    `${pathOf(change)} ${styled('bold', change.effect)}`,
    ...change.causes.map((cause) => `  ${cause}`),
  ]);
  const parts = [lines.join('\n'), showFindings(findings), unknown.map((line) => `unknown: ${line}`).join('\n')];
  return [...parts.filter(Boolean), `${count(changes.length, 'change')}: ${tally(findings)}`].join('\n\n');
}
