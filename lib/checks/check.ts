// The check stage: takes facts apart into subjects, and shows each subject to the rules that look at its kind.
import { grouped } from '../model/data';
import type { Facts } from '../model/facts';
import type { Problem } from '../model/findings';
import { type Plan, ROLES } from '../model/plan';
import { RULES } from './catalogue';
import type { Report, Rule, Subjects } from './rule';
import { jarsIn, jarsOf } from './subjects/jars';
import { readKey } from './subjects/keys';
import { filesIn, pathsIn } from './subjects/paths';
import { misfitsIn } from './subjects/schema';
import { suspectsIn } from './subjects/secrets';
import { driverOnlyVariables } from './subjects/variables';
import { viewOf } from './subjects/view';
import { writesOf } from './subjects/writes';

type Show = <Name extends keyof Subjects>(name: Name, subjects: readonly Subjects[Name][]) => void;

const rulesFor = grouped(RULES.values(), Object.keys);

function showPlan(plan: Plan, show: Show): void {
  const view = viewOf(plan);
  show('plan', [view]);
  show(
    'key',
    view.typedKeys.map((key) => readKey(key, plan)),
  );
  show('secret', suspectsIn(view));
  show('path', pathsIn(view));
  show('file', filesIn(view));
  show('jar', jarsOf(plan));
  if (plan.kind !== 'history') show('writes', [writesOf(view)]);
  if (plan.kind !== 'history') show('driverOnly', driverOnlyVariables(view));
  for (const role of ROLES) {
    if (plan.pods[role]) show('pod', [{ plan: view, ...view[role] }]);
    if (plan.templates) show('field', misfitsIn('PodTemplate', plan.templates[role], `${role}.podTemplate`));
  }
}

/** All that the rules find in some facts. */
export function check(all: readonly Facts[]): Problem[] {
  const problems: Problem[] = [];
  let current: Rule;
  const report: Report = (at, value, details = {}, severity = current.severity) => {
    const fill = (text: string) =>
      text.replace(/(?<!\$)\{(\w+)\}/g, (left, word: string) => `${details[word] ?? left}`);
    problems.push({ id: current.id, severity, at, value, why: fill(current.why), fix: fill(current.fix) });
  };
  const show = (name: string, subjects: readonly unknown[]) => {
    for (const subject of subjects)
      for (current of rulesFor.get(name) ?? []) current[name as 'plan']?.(subject as never, report);
  };
  for (const facts of all) {
    if (facts.spec) show('field', misfitsIn(facts.spec.type, facts.spec.value, 'spec'));
    if (facts.image) show('jar', jarsIn('packages', facts.image.packages, facts.image.runtime));
    if (facts.plan) showPlan(facts.plan, show);
    for (const [name, subject] of Object.entries(facts)) if (subject && name !== 'plan') show(name, [subject]);
  }
  return problems;
}
