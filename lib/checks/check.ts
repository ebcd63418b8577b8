// The check stage: takes facts apart into subjects, and shows each subject to the rules that look at its kind.
import { type Facts, grouped, type Plan, type Problem, ROLES } from '../model';
import { RULES } from './catalogue';
import type { Report, Rule, Subjects } from './rule';
import { catalogsIn } from './subjects/catalogs';
import { jarsOf, jarsOfImage } from './subjects/jars';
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
  const keys = view.typedKeys.map((key) => readKey(key, plan));
  show('plan', [view]);
  show('key', keys);
  show('secret', suspectsIn(view));
  show('path', pathsIn(view));
  show('file', filesIn(view));
  show('jar', jarsOf(plan));
  if (plan.kind !== 'history') show('catalog', catalogsIn(view));
  if (plan.kind !== 'history') show('writes', [writesOf(view)]);
  if (plan.kind !== 'history') show('driverOnly', driverOnlyVariables(view));
  for (const role of ROLES) {
    if (plan.pods[role]) show('pod', [{ plan: view, ...view[role] }]);
    show('field', misfitsIn('PodTemplate', (plan.templates ?? plan.pods)[role], `${role}.podTemplate`));
  }
}

function problemOf(entry: Rule, ...[at, value, details = {}, severity]: Parameters<Report>): Problem {
  const fill = (text: string) => text.replace(/(?<!\$)\{(\w+)\}/g, (all, word: string) => `${details[word] ?? all}`);
  return { id: entry.id, severity: severity ?? entry.severity, at, value, why: fill(entry.why), fix: fill(entry.fix) };
}

/** All that the rules find in some facts. */
export function check(all: readonly Facts[]): Problem[] {
  const problems: Problem[] = [];
  const show = (name: string, subjects: readonly unknown[]) => {
    if (subjects.length === 0) return;
    for (const entry of rulesFor.get(name) ?? []) {
      const report: Report = (...found) => void problems.push(problemOf(entry, ...found));
      for (const subject of subjects) entry[name as keyof Subjects]?.(subject as never, report);
    }
  };
  for (const facts of all) {
    if (facts.spec) show('field', misfitsIn(facts.spec.type, facts.spec.value, 'spec'));
    if (facts.image) show('jar', jarsOfImage(facts.image));
    if (facts.plan) showPlan(facts.plan, show);
    // Every other field is a subject as it stands.
    for (const [name, subject] of Object.entries(facts)) if (subject && name !== 'plan') show(name, [subject]);
  }
  return problems;
}
