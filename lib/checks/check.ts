// The check stage: takes facts apart into subjects, and shows each subject to the rules that look at its kind.
import { type Facts, type Finding, grouped, narrowPod, ROLES } from '../model';
import { RULES } from './catalogue';
import type { Report, Subjects } from './rule';
import { catalogsIn } from './subjects/catalogs';
import { jarsOf, jarsOfImage } from './subjects/jars';
import { readKey } from './subjects/keys';
import { labelsIn, labelsInConf } from './subjects/labels';
import { filesIn, pathsIn } from './subjects/paths';
import { suspectsIn, suspectsInData, withoutSecrets } from './subjects/secrets';
import { driverOnlyVariables } from './subjects/variables';
import { viewOf, type WorkloadView } from './subjects/view';
import { writesOf } from './subjects/writes';

type Show = <Name extends keyof Subjects>(name: Name, subjects: readonly Subjects[Name][]) => void;

const rulesFor = grouped(RULES.values(), Object.keys);

function showWorkload(workload: WorkloadView, show: Show): void {
  const { kind, typedKeys, pods, templates, submitter, isOwn } = workload;
  const keys = typedKeys.map((key) => readKey(key, workload));
  show('workload', [workload]);
  show('key', keys);
  show('label', labelsInConf(workload));
  show('secret', suspectsIn(workload));
  show('path', pathsIn(workload));
  show('file', filesIn(workload));
  show('jar', jarsOf(workload));
  if (kind !== 'history') show('catalog', catalogsIn(workload));
  if (kind !== 'history') show('writes', [writesOf(workload)]);
  if (workload.hasExecutors) show('driverOnly', driverOnlyVariables(workload));
  for (const role of ROLES) {
    if (pods[role]) show('pod', [{ workload, ...workload[role] }]);
    const at = `${role}.podTemplate`;
    const { value, misfits } = narrowPod((templates ?? pods)[role], at);
    const fields = misfits.map((misfit) => ({ ...misfit, isOwn, isUnseen: !submitter.validatesTemplates }));
    show('field', fields);
    if (templates) show('label', labelsIn(value, `${at}.`));
  }
}

/** All that the rules find in some facts. They come from the library's own work, or from a manifest that anyone wrote. */
export function check(all: readonly Facts[], source: 'own' | 'manifest' = 'own'): Finding[] {
  const findings: Finding[] = [];
  const show = (name: string, subjects: readonly unknown[]) => {
    if (subjects.length === 0) return;
    for (const rule of rulesFor.get(name) ?? []) {
      const usual = (source === 'manifest' && rule.inManifests) || rule.severity;
      const report: Report = (at, value, { severity = usual, why = rule.description, fix, isName } = {}) => {
        findings.push(withoutSecrets({ id: rule.id, severity, at, value, why, fix: fix ?? rule.fix ?? '' }, isName));
      };
      for (const subject of subjects) rule[name as keyof Subjects]?.(subject as never, report);
    }
  };
  for (const { workload, ...facts } of all) {
    if (facts.misfits) show('field', facts.misfits);
    if (facts.manifest) show('label', labelsIn({ metadata: facts.manifest.metadata }));
    if (facts.image) show('jar', jarsOfImage(facts.image));
    if (facts.stored) show('secret', suspectsInData(facts.stored, ''));
    if (workload) showWorkload(viewOf(workload, source === 'own'), show);
    // Every other field is a subject as it stands.
    for (const [name, subject] of Object.entries(facts)) if (subject) show(name, [subject]);
  }
  return findings;
}
