// Pods that are refused, stuck, or cannot write.
import { type Problem, rule } from '../core/findings';
import { type Plan, type Role, ROLES } from '../core/plan';
import { containerOf, fieldsIn, mountAt, mountsOf, specOf } from './reading';

const noVolume = rule(
  'mount-without-volume',
  'error',
  'No volume has this name, so the pod is refused or the mount is dropped.',
  'Use the mounts prop, or add the volume.',
);
const sharedOnce = rule(
  'claim-not-shareable',
  'error',
  'The claim is {modes}, and several pods mount it. Those that land on another node never start.',
  'Use a ReadWriteMany claim, or scratch with a storageClassName, which gives each pod its own.',
);
const overwritten = rule(
  'template-field-overwritten',
  'warning',
  "Spark computes its container's CPU and memory from conf, and replaces this.",
  'Use cores, cpuRequest, memory and memoryOverhead.',
);
const namedUser = rule(
  'non-numeric-user',
  'error',
  "The official image's user has a name, and the kubelet cannot tell that it is not root.",
  'Set runAsUser to 185.',
);
const noTmp = rule(
  'read-only-tmp',
  'error',
  'Spark writes to /tmp, and the root is read-only.',
  'Mount an emptyDir on /tmp, and one on /opt/spark/work-dir.',
);
const rootOwned = rule(
  'volume-owned-by-root',
  'warning',
  'A fresh volume belongs to root, so Spark may be unable to create its scratch folders.',
  "Set fsGroup in the pod's securityContext.",
);

function roleProblems(plan: Plan, role: Role): Problem[] {
  const problems: Problem[] = [];
  const container = containerOf(plan, role);
  const security = Object.assign({}, fieldsIn(specOf(plan, role).securityContext), fieldsIn(container.securityContext));
  const mounts = mountsOf(plan, role);
  const several =
    Number(plan.conf['spark.executor.instances'] ?? 2) > 1 || 'spark.dynamicAllocation.maxExecutors' in plan.conf;

  for (const { name, kind, claim } of mounts) {
    if (!kind) problems.push(noVolume(`${role}.volumeMounts`, name));
    const modes = claim && Object.hasOwn(plan.claims, claim) ? plan.claims[claim] : undefined;
    if (role === 'executor' && modes?.length && modes.every((mode) => mode.startsWith('ReadWriteOnce'))) {
      const withDriver = mountsOf(plan, 'driver').some((mount) => mount.claim === claim);
      if (several || withDriver) problems.push(sharedOnce('executor.volumes', claim, { modes: modes.join(', ') }));
    }
    if (
      name.startsWith('spark-local-dir-') &&
      (claim || kind === 'ephemeral') &&
      security.fsGroup === undefined &&
      security.runAsUser !== 0
    ) {
      problems.push(rootOwned(`${role}.volumes`, name));
    }
  }
  const { cpu, memory } = fieldsIn(fieldsIn(container.resources).requests);
  const sizedBySpark = role === 'executor' || plan.submitter !== 'client';
  if (sizedBySpark && (cpu ?? memory) !== undefined)
    problems.push(overwritten(`${role}.podTemplate.spec.containers[0].resources.requests`, undefined));

  const official = /^(docker\.io\/)?(apache\/|library\/)?spark:\d/.test(plan.image ?? '');
  if (official && security.runAsNonRoot === true && security.runAsUser === undefined)
    problems.push(namedUser(`${role}.securityContext`, undefined));
  const ownTmp = /java\.io\.tmpdir/.test(
    `${plan.conf[`spark.${role}.extraJavaOptions`]} ${plan.conf[`spark.${role}.defaultJavaOptions`]}`,
  );
  if (security.readOnlyRootFilesystem === true && !mountAt(plan, role, '/tmp') && !ownTmp)
    problems.push(noTmp(`${role}.securityContext`, undefined));
  return problems;
}

/** Checks volumes and security contexts. */
export function checkPods(plan: Plan): Problem[] {
  return ROLES.flatMap((role) => (plan.pods[role] ? roleProblems(plan, role) : []));
}
