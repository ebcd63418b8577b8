// The check stage: takes facts apart into subjects, and shows each subject to the rules that look at its kind.
import { type Facts, grouped, type WorkloadSpec, type Problem, ROLES, type Severity } from '../model';
import { RULES } from './catalogue';
import type { Report, Rule, Subjects } from './rule';
import { catalogsIn } from './subjects/catalogs';
import { jarsOf, jarsOfImage } from './subjects/jars';
import { readKey } from './subjects/keys';
import { labelsIn, labelsOf } from './subjects/labels';
import { filesIn, pathsIn } from './subjects/paths';
import { misfitsOfObject, misfitsOfTemplate } from './subjects/schema';
import { suspectsIn, suspectsInData, withoutSecrets } from './subjects/secrets';
import { driverOnlyVariables } from './subjects/variables';
import { viewOf } from './subjects/view';
import { writesOf } from './subjects/writes';

type Show = <Name extends keyof Subjects>(name: Name, subjects: readonly Subjects[Name][]) => void;

const rulesFor = grouped(RULES.values(), Object.keys);

function showPlan(plan: WorkloadSpec, show: Show): void {
  const view = viewOf(plan);
  const keys = view.typedKeys.map((key) => readKey(key, view));
  show('plan', [view]);
  show('key', keys);
  show('label', labelsOf(view));
  show('secret', suspectsIn(view));
  show('path', pathsIn(view));
  show('file', filesIn(view));
  show('jar', jarsOf(view));
  if (plan.kind !== 'history') show('catalog', catalogsIn(view));
  if (plan.kind !== 'history') show('writes', [writesOf(view)]);
  if (view.hasExecutors) show('driverOnly', driverOnlyVariables(view));
  for (const role of ROLES) {
    if (plan.pods[role]) show('pod', [{ plan: view, ...view[role] }]);
    show('field', misfitsOfTemplate(view, role));
  }
}

function problemOf(entry: Rule, usual: Severity, ...[at, value, details = {}, severity]: Parameters<Report>): Problem {
  const fill = (text: string) => text.replace(/(?<!\$)\{(\w+)\}/g, (all, word: string) => `${details[word] ?? all}`);
  return { id: entry.id, severity: severity ?? usual, at, value, why: fill(entry.why), fix: fill(entry.fix) };
}

/** All that the rules find in some facts. They come from this library's own work, or from a manifest written elsewhere. */
export function check(all: readonly Facts[], source: 'own' | 'manifest' = 'own'): Problem[] {
  const problems: Problem[] = [];
  const show = (name: string, subjects: readonly unknown[]) => {
    if (subjects.length === 0) return;
    for (const entry of rulesFor.get(name) ?? []) {
      const usual = source === 'manifest' ? (entry.inManifests ?? entry.severity) : entry.severity;
      const report: Report = (...found) => void problems.push(problemOf(entry, usual, ...found));
      for (const subject of subjects) entry[name as keyof Subjects]?.(subject as never, report);
    }
  };
  for (const facts of all) {
    if (facts.typed) show('field', misfitsOfObject(facts.typed));
    if (facts.manifest) show('label', labelsIn(facts.manifest.object.metadata, 'metadata'));
    if (facts.image) show('jar', jarsOfImage(facts.image));
    if (facts.stored) show('secret', suspectsInData(facts.stored, ''));
    if (facts.plan) showPlan(facts.plan, show);
    // Every other field is a subject as it stands.
    for (const [name, subject] of Object.entries(facts)) if (subject && name !== 'plan') show(name, [subject]);
  }
  return problems.map(withoutSecrets);
}
