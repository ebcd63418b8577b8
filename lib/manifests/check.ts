// A job that was written elsewhere, checked as one of ours is.
import { check } from '../checks/check';
import { type Fields, MOST_BYTES, type Problem, textIn } from '../model';
import { SPARK_LINES, variablesOf } from '../spark';
import { type Neighbours, factsBeside } from './neighbours';
import { type Reading, readManifest } from './read';
import { filled, type Placeholder, placeholdersOf } from './templates';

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
  const ofPlan = check([{ plan: manifest.plan, manifest, clashes }], 'manifest');
  return [...check([{ typed: object }], 'manifest'), ...ofPlan.map((problem) => placed(problem, reading))];
}

/** What a placeholder may stand for: nothing, a switch, a small or a large number, or a path on a store. */
const TRIALS = [undefined, 'true', '1', '1000000', 'hdfs://host/path'];

/** The problems that remain whatever a template's placeholders stand for. */
function certainAmong(problems: readonly Problem[], object: Fields, neighbours: Neighbours): Problem[] {
  const nameOf = ({ id, at }: Problem) => `${id} ${at}`;
  let left = [...problems];
  for (const trial of left.length > 0 ? TRIALS : []) {
    const tried = filled(object, () => trial);
    const found = new Set(problemsIn(tried, neighbours).map(nameOf));
    left = left.filter((problem) => found.has(nameOf(problem)));
  }
  return left;
}

/** The first placeholder. With no other near, `${NAME}` in conf for one of the pod's variables is a mistake instead. */
function firstPlaceholder(object: Fields, { plan }: Reading): Placeholder | undefined {
  const hasVariable = variablesOf(plan, 'driver');
  return placeholdersOf(object).find(({ at, value }) => {
    const name = /^\$\{(\w+)\}$/.exec(textIn(value) ?? '')?.[1];
    return !(name && /\.(hadoopConf|sparkConf\.spark\.hadoop)\./.test(at) && hasVariable(name));
  });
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
  const placeholder = firstPlaceholder(object, reading);
  if (!placeholder) return { problems, gaps: versionGap(reading) };
  const reason = `this is ${placeholder.kind}, so render it first: what depends on a placeholder is left out`;
  return {
    problems: certainAmong(problems, object, neighbours),
    gaps: [{ at: placeholder.at, reason }, ...versionGap(reading)],
  };
}
