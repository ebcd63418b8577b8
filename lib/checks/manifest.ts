// Checks of a whole object: one that was written elsewhere, or one of ours after a JSON patch.
import { type Fields, mapValues } from '../core/data';
import { type Problem, rule } from '../core/findings';
import type { Plan } from '../core/plan';
import { checkPlan } from './check-plan';
import { isJob, type Reading, readManifest, typeOf } from './read-manifest';
import { containerOf, fieldsIn, itemsIn, mountsOf, textIn } from './reading';
import { checkSchema } from './schema';

const neverRetries = rule(
  'retries-nothing',
  'warning',
  'OnFailure retries nothing without a number of retries.',
  'Set onFailureRetries and onFailureRetryInterval.',
);
const defaultAccount = rule(
  'default-service-account',
  'warning',
  "The driver runs as the namespace's default account, which as a rule may not create executors.",
  'Name a service account whose Role covers pods, services, configmaps and persistentvolumeclaims.',
);
const cannotCleanUp = rule(
  'role-lacks-deletecollection',
  'warning',
  'Its Role {role} lacks deletecollection, so the driver is forbidden to remove its executors when it ends.',
  'Add that verb for pods, services, configmaps and persistentvolumeclaims.',
);
const twoSelectors = rule(
  'two-node-selectors',
  'error',
  'The operator refuses a node selector on both the application and a role.',
  'Keep those of the roles.',
);

/** The objects beside a job that tell something about it. */
export type Neighbours = readonly Fields[];

/** Whether an object can tell something about a job. */
export const isNeighbour = ({ kind }: Fields) =>
  ['PersistentVolumeClaim', 'ServiceAccount', 'Role', 'RoleBinding'].includes(textIn(kind) ?? '');

const indexes = new WeakMap<Neighbours, Map<string, Fields[]>>();

/** Looks neighbours up by kind and name. A binding goes by the names of its subjects. */
function lookUp(neighbours: Neighbours, namespace: string | undefined, kind: string, name: unknown): Fields[] {
  let index = indexes.get(neighbours);
  if (!index) {
    indexes.set(neighbours, (index = new Map()));
    for (const object of neighbours) {
      const metadata = fieldsIn(object.metadata);
      for (const named of object.kind === 'RoleBinding' ? itemsIn(object.subjects) : [metadata]) {
        const key = `${textIn(metadata.namespace)} ${textIn(object.kind)} ${textIn(named.name)}`;
        index.set(key, [...(index.get(key) ?? []), object]);
      }
    }
  }
  return index.get(`${namespace} ${kind} ${textIn(name)}`) ?? [];
}

function foreignProblems({ plan, spec, at, account, templates }: Reading, neighbours: Neighbours): Problem[] {
  const find = (kind: string, name: unknown) => lookUp(neighbours, plan.namespace, kind, name);
  const claims = Object.fromEntries(
    mountsOf(plan, 'executor')
      .flatMap(({ claim }) => claim ?? [])
      .map((name) => {
        const modes = fieldsIn(find('PersistentVolumeClaim', name)[0]?.spec).accessModes;
        return [name, Array.isArray(modes) ? modes.map((mode) => textIn(mode) ?? '') : []];
      }),
  );
  const irsa = find('ServiceAccount', account).some(
    ({ metadata }) => 'eks.amazonaws.com/role-arn' in fieldsIn(fieldsIn(metadata).annotations),
  );
  // The operators drop a stray field of a security context, and the job runs without it.
  const isDropped = ({ id, at: field }: Problem) => id === 'unknown-field' && field.includes('.securityContext.');
  const problems = checkPlan({ ...plan, claims, irsa }, templates).map((problem): Problem =>
    isDropped(problem) ? { ...problem, severity: 'warning' } : problem,
  );

  const bound = find('RoleBinding', account).map(({ roleRef }) => fieldsIn(roleRef));
  const roles = bound.map(({ kind, name }) => (kind === 'Role' ? find('Role', name)[0] : undefined));
  const verbs = roles.flatMap((role) => itemsIn(role?.rules).flatMap((entry) => entry.verbs));
  if (bound.length > 0 && roles.every(Boolean) && !verbs.includes('*') && !verbs.includes('deletecollection')) {
    problems.push(cannotCleanUp('driver.serviceAccount', account, { role: textIn(bound[0]?.name) ?? '' }));
  }
  if (!account) problems.push(defaultAccount('driver', undefined));
  const { type, onFailureRetries, onSubmissionFailureRetries } = fieldsIn(spec.restartPolicy);
  if (type === 'OnFailure' && !onFailureRetries && !onSubmissionFailureRetries)
    problems.push(neverRetries(`${at}.restartPolicy`, undefined));
  if (spec.nodeSelector && (fieldsIn(spec.driver).nodeSelector ?? fieldsIn(spec.executor).nodeSelector))
    problems.push(twoSelectors(`${at}.nodeSelector`, undefined));
  return problems;
}

/** Names each problem's place by the object's own fields. */
function placed(problems: readonly Problem[], { places, at }: Reading): Problem[] {
  return problems.map((problem) => {
    const start = [problem.at, /^\w+\.podTemplate/.exec(problem.at)?.[0], /^\w+/.exec(problem.at)?.[0]].find(
      (name) => name && Object.hasOwn(places, name),
    );
    if (start) return { ...problem, at: places[start] + problem.at.slice(start.length) };
    return problem.at.startsWith('spark.') ? { ...problem, at: `${at}.sparkConf.${problem.at}` } : problem;
  });
}

/** Checks a job that was written elsewhere. */
export function checkManifest(object: Fields, neighbours: Neighbours = []): Problem[] {
  const reading = readManifest(object);
  return [
    ...checkSchema(typeOf(object), object.spec ?? {}, 'spec'),
    ...placed(foreignProblems(reading, neighbours), reading),
  ];
}

/** Reads back a Job, CronJob or Deployment of ours. */
function readOwnPod(object: Fields, before: Plan): Plan {
  const outer = fieldsIn(object.spec);
  const driver = fieldsIn(fieldsIn(fieldsIn(outer.jobTemplate).spec ?? outer).template);
  const schedule = before.schedule && {
    cron: textIn(outer.schedule) ?? '',
    timeZone: textIn(outer.timeZone),
    concurrency: textIn(outer.concurrencyPolicy),
  };
  const plan = {
    ...before,
    name: textIn(fieldsIn(object.metadata).name) ?? '',
    schedule,
    pods: { ...before.pods, driver },
  };
  if (before.kind === 'history') return plan;
  const confOf = (source: Plan) => {
    const args = [containerOf(source, 'driver').args].flat().map((argument) => textIn(argument) ?? '');
    return Object.fromEntries(
      args.filter((_, index) => args[index - 1] === '--conf').map((entry) => entry.split(/=(.*)/s)),
    ) as Record<string, string>;
  };
  const [old, now] = [confOf(before), confOf(plan)];
  return { ...plan, conf: mapValues(now, (value, key) => (value === old[key] ? before.conf[key] : value)) };
}

/** Checks one of our own objects after a patch. `before` tells what the object itself cannot. */
export function checkPatched(object: Fields, before: Plan): Problem[] {
  const reading = isJob(object) ? readManifest(object) : undefined;
  const { contents, schemes, claims, runtime } = before;
  const plan = reading ? { ...reading.plan, contents, schemes, claims, runtime } : readOwnPod(object, before);
  // What the Apache renderer adds is no raw key.
  const rendered =
    /^spark\.kubernetes\.(container\.image|authenticate\.driver\.serviceAccountName|\w+\.podTemplateContainerName)$/;
  const originOf = (value: string, key: string) =>
    before.conf[key] === value
      ? before.origins[key]
      : before.submitter === 'apache' && rendered.test(key)
        ? 'submitter'
        : 'manifest, a JSON patch';
  return [
    ...(reading ? checkSchema(typeOf(object), object.spec ?? {}, 'spec') : []),
    ...checkPlan({ ...plan, origins: mapValues(plan.conf, originOf) }, reading?.templates),
  ];
}
