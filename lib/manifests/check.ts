// A job that was written elsewhere, checked as one of ours is.
import { check } from '../checks/check';
import { type Fields, MOST_BYTES, type Problem } from '../model';
import { SPARK_LINES } from '../spark';
import { factsBeside, type Neighbours } from './neighbours';
import { type Reading, readManifest } from './read';
import { templateOf } from './unrendered';

/** Something that was not checked, and why. */
export type Gap = { readonly at: string; readonly reason: string };

/** Names a problem's place by the object's own fields. */
function placed(problem: Problem, { places, at }: Reading): Problem {
  const starts = [problem.at, /^\w+\.podTemplate/.exec(problem.at)?.[0], /^\w+/.exec(problem.at)?.[0]];
  const start = starts.find((name) => name && Object.hasOwn(places, name));
  if (start) return { ...problem, at: places[start] + problem.at.slice(start.length) };
  return problem.at.startsWith('spark.') ? { ...problem, at: `${at}.sparkConf.${problem.at}` } : problem;
}

function problemsIn(object: Fields, neighbours: Neighbours, reading = readManifest(object)): Problem[] {
  const { plan, spec, at, account, clashes } = reading;
  const { claims, irsa, roles, limitsCpu } = factsBeside(reading, neighbours);
  const manifest = { object, spec, at, account, roles, limitsCpu, plan: { ...plan, claims, irsa } };
  const ofPlan = check([{ plan: manifest.plan, manifest, clashes }], 'manifest').map((one) => placed(one, reading));
  const ofSchema = check([{ typed: object }], 'manifest');
  // Spark never gets to read a field of the wrong type.
  const mistyped = new Set(ofSchema.flatMap((problem) => (problem.id === 'wrong-field-type' ? problem.at : [])));
  return [...ofSchema, ...ofPlan.filter((problem) => !mistyped.has(problem.at))];
}

function versionGap({ plan, sparkVersion, places }: Reading): Gap[] {
  if (plan.runtime) return [];
  const known = `${SPARK_LINES[0]} to ${SPARK_LINES.at(-1)}`;
  const cause = sparkVersion ? `Spark ${sparkVersion.slice(0, 40)} is not among ${known}` : 'it names no Spark version';
  return [{ at: places.sparkVersion ?? '', reason: `the version checks are off, since ${cause}` }];
}

/** Checks a job that was written elsewhere. */
export function checkManifest(object: Fields, neighbours: Neighbours): { problems: Problem[]; gaps: Gap[] } {
  const bytes = Buffer.byteLength(JSON.stringify(object));
  if (bytes > MOST_BYTES) return { problems: check([{ oversize: { bytes } }]), gaps: [] };
  const reading = readManifest(object);
  const problems = problemsIn(object, neighbours, reading);
  const template = templateOf(object, reading.plan);
  if (!template) return { problems, gaps: versionGap(reading) };
  const reason = `this is ${template.kind}, so render it first: what depends on a placeholder is left out`;
  return {
    problems: template.certainAmong(problems, (tried) => problemsIn(tried, neighbours)),
    gaps: [{ at: template.at, reason }, ...versionGap(reading)],
  };
}
