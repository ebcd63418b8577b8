// A job in a manifest, checked as one of ours is.
import { check } from '../checks/check';
import { type Fields, type Finding, MOST_BYTES } from '../model';
import { SPARK_MINORS } from '../spark';
import { factsBeside, type Neighbours } from './neighbours';
import { type ReadJob, readManifest } from './read';
import { templateOf } from './unrendered';

/** Something that was not checked, and why. */
export type Gap = { readonly at: string; readonly reason: string };

/** Names a finding's place by the object's own fields. */
function placed(finding: Finding, { places, at }: ReadJob): Finding {
  const starts = [finding.at, /^\w+\.podTemplate/.exec(finding.at)?.[0], /^\w+/.exec(finding.at)?.[0]];
  const start = starts.find((name) => name && Object.hasOwn(places, name));
  if (start) return { ...finding, at: places[start] + finding.at.slice(start.length) };
  return finding.at.startsWith('spark.') ? { ...finding, at: `${at}.sparkConf.${finding.at}` } : finding;
}

function findingsIn(object: Fields, neighbours: Neighbours, reading = readManifest(object)): Finding[] {
  const { claims, irsa, ...beside } = factsBeside(reading, neighbours);
  const workload = { ...reading.workload, claims, irsa };
  const facts = { workload, manifest: { ...reading, ...beside }, clashes: reading.clashes };
  const ofSpark = check([facts], 'manifest').map((one) => placed(one, reading));
  const ofSchema = check([{ typed: object, misfits: reading.misfits }], 'manifest');
  // Spark never gets to read a field of the wrong type.
  const mistyped = new Set(ofSchema.flatMap((finding) => (finding.id === 'wrong-field-type' ? finding.at : [])));
  return [...ofSchema, ...ofSpark.filter((finding) => !mistyped.has(finding.at))];
}

function versionGap({ workload, sparkVersion, places }: ReadJob): Gap[] {
  if (workload.runtime) return [];
  const known = `${SPARK_MINORS[0]} to ${SPARK_MINORS.at(-1)}`;
  const cause = sparkVersion ? `Spark ${sparkVersion.slice(0, 40)} is not among ${known}` : 'it names no Spark version';
  return [{ at: places.sparkVersion ?? '', reason: `the version checks are off, since ${cause}` }];
}

/** Checks a job in a manifest. */
export function checkManifest(object: Fields, neighbours: Neighbours): { findings: Finding[]; gaps: Gap[] } {
  const bytes = Buffer.byteLength(JSON.stringify(object));
  if (bytes > MOST_BYTES) return { findings: check([{ oversize: { bytes } }]), gaps: [] };
  const reading = readManifest(object);
  const findings = findingsIn(object, neighbours, reading);
  const template = templateOf(object, reading.workload);
  if (!template) return { findings, gaps: versionGap(reading) };
  const reason = `this is ${template.kind}, so render it first: what depends on a placeholder is left out`;
  return {
    findings: template.certainAmong(findings, (tried) => findingsIn(tried, neighbours)),
    gaps: [{ at: template.at, reason }, ...versionGap(reading)],
  };
}
