// The check stage: takes facts apart into subjects, and shows each subject to the rules that look at its kind.
import { grouped } from '../model/data';
import type { Facts } from '../model/facts';
import type { Problem } from '../model/findings';
import { type Plan, ROLES } from '../model/plan';
import { RULES } from './catalogue';
import type { Report, Subjects } from './rule';
import { jarsIn, jarsOf } from './subjects/jars';
import { readKey } from './subjects/keys';
import { filesIn, pathsIn } from './subjects/paths';
import { misfitsIn } from './subjects/schema';
import { suspectsIn } from './subjects/secrets';
import { driverOnlyVariables } from './subjects/variables';
import { viewOf } from './subjects/view';
import { writesOf } from './subjects/writes';

type Show = <Name extends keyof Subjects>(name: Name, ...subjects: Subjects[Name][]) => void;

const rulesFor = grouped(RULES.values(), Object.keys);

function showPlan(plan: Plan, show: Show): void {
  const view = viewOf(plan);
  show('plan', view);
  show('key', ...view.typedKeys.map((key) => readKey(key, plan)));
  show('secret', ...suspectsIn(view));
  show('path', ...pathsIn(view));
  show('file', ...filesIn(view));
  show('jar', ...jarsOf(plan));
  if (plan.kind !== 'history') show('writes', writesOf(view));
  if (plan.kind !== 'history') show('driverOnly', ...driverOnlyVariables(view));
  for (const role of ROLES) {
    if (plan.pods[role]) show('pod', { plan: view, ...view[role] });
    if (plan.templates) show('field', ...misfitsIn('PodTemplate', plan.templates[role], `${role}.podTemplate`));
  }
}

/** All that the rules find in some facts. */
export function check({ plan, spec, ...others }: Facts): Problem[] {
  const problems: Problem[] = [];
  const show: Show = (name, ...subjects) => {
    for (const entry of rulesFor.get(name) ?? []) {
      const visit = entry[name] as (subject: unknown, report: Report) => void;
      const report: Report = (at, value, details = {}, severity = entry.severity) => {
        const fill = (text: string) =>
          text.replace(/(?<!\$)\{(\w+)\}/g, (all, word: string) => `${details[word] ?? all}`);
        problems.push({ id: entry.id, severity, at, value, why: fill(entry.why), fix: fill(entry.fix) });
      };
      for (const subject of subjects) visit.call(entry, subject, report);
    }
  };
  if (spec) show('field', ...misfitsIn(spec.type, spec.value, 'spec'));
  if (others.image) show('jar', ...jarsIn('packages', others.image.packages, others.image.runtime));
  if (plan) showPlan(plan, show);
  for (const [name, subject] of Object.entries(others)) if (subject) show(name as keyof typeof others, subject);
  return problems;
}
