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
  const ofPlan = check([{ plan: manifest.plan, manifest, clashes }], 'manifest').map((one) => placed(one, reading));
  const ofSchema = check([{ typed: object }], 'manifest');
  // Spark never gets to read a field of the wrong type.
  const mistyped = new Set(ofSchema.flatMap((problem) => (problem.id === 'wrong-field-type' ? problem.at : [])));
  return [...ofSchema, ...ofPlan.filter((problem) => !mistyped.has(problem.at))];
}

/** What a placeholder may stand for: nothing, a switch, a small or a large number, or a path on a store. */
const TRIALS = [undefined, 'true', '1', '1000000', 'hdfs://host/path'];

/** The problems that each of some other lists has too. The lists are made only as long as any problem is left. */
function remaining(problems: Problem[], others: Iterable<() => Problem[]>): Problem[] {
  const nameOf = ({ id, at }: Problem) => `${id} ${at}`;
  let left = problems;
  for (const other of others) {
    const found = new Set(left.length > 0 ? other().map(nameOf) : []);
    left = left.filter((problem) => found.has(nameOf(problem)));
  }
  return left;
}

/** The first that shows a template. In Hadoop's conf, `${NAME}` for one of the pod's variables is a mistake instead. */
function tellingOne(placeholders: readonly Placeholder[], { plan }: Reading): Placeholder | undefined {
  const hasVariable = variablesOf(plan, 'driver');
  return placeholders.find(({ path, value }) => {
    const name = /^\$\{(\w+)\}$/.exec(textIn(value) ?? '')?.[1];
    return !(name && /\.(hadoopConf|sparkConf\.spark\.hadoop)\./.test(path.join('.')) && hasVariable(name));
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
  const placeholders = placeholdersOf(object);
  const telling = tellingOne(placeholders, reading);
  if (!telling) return { problems, gaps: versionGap(reading) };

  // A problem of a template counts only if it is there whatever the placeholders stand for.
  const trials = TRIALS.map((trial) => () => problemsIn(filled(object, placeholders, trial), neighbours));
  const reason = `this is ${telling.kind}, so render it first: what depends on a placeholder is left out`;
  return {
    problems: remaining(problems, trials),
    gaps: [{ at: telling.path.join('.'), reason }, ...versionGap(reading)],
  };
}
