// Whether a workload's pods fit the cluster's nodes and the namespace's quotas.
import type { Node } from 'kubernetes-types/core/v1';
import {
  type Facts,
  type Fields,
  labelIn,
  mapValues,
  nameIn,
  type PodSize,
  type Role,
  ROLES,
  textIn,
  unique,
  type WorkloadSpec,
} from '../../model';
import { containerOf, devicesOf, gangOf, parseQuantity, requestsOf } from '../../spark';
import { type Survey, UNKNOWN } from '../survey';

type Contents = Pick<WorkloadSpec, 'conf' | 'pods' | 'language'>;

function amountsIn(quantities: Fields | undefined): Record<string, number> {
  return mapValues(quantities, (quantity) => {
    const amount = parseQuantity(textIn(quantity) ?? '');
    return Number.isFinite(amount) ? amount : undefined;
  });
}

/** That of Spark's container. A pod of our own has it in its template, and Spark works the others out from conf. */
function sizeOf(contents: Contents, role: Role): PodSize {
  const { cpu, cpuLimit, memory } = requestsOf(contents, role);
  const devices = devicesOf(contents.conf, role);
  const given = containerOf(contents, role).resources ?? {};
  const isOwnPod = given.requests?.memory !== undefined;
  const bySpark = (amount: string | undefined) => (isOwnPod ? {} : { cpu: amount, memory: `${memory}Mi` });
  return {
    role,
    count: gangOf(contents)[role],
    requests: amountsIn({ ...given.requests, ...bySpark(cpu), ...devices }),
    limits: amountsIn({ ...given.limits, ...bySpark(cpuLimit), ...devices }),
  };
}

const specOf = ({ pods }: Contents, role: Role) => pods[role]?.spec ?? {};

function selects(contents: Contents, role: Role, node: Node): boolean {
  return Object.entries(specOf(contents, role).nodeSelector ?? {}).every(
    ([key, value]) => labelIn(node, key) === value,
  );
}

function tolerates(contents: Contents, role: Role, node: Node): boolean {
  const taints = node.spec?.taints?.filter(({ effect }) => effect !== 'PreferNoSchedule') ?? [];
  return taints.every((taint) => specOf(contents, role).tolerations?.some(({ key }) => !key || key === taint.key));
}

/** The platforms of the nodes on which the pods of some roles may land. */
export async function nodePlatforms(contents: Contents, roles: readonly Role[], survey: Survey): Promise<string[]> {
  const nodes = await survey.known('the sizes of nodes', 'nodes');
  const allowed = nodes.filter((node) =>
    roles.some((role) => selects(contents, role, node) && tolerates(contents, role, node)),
  );
  const platformOf = (node: Node) => {
    const architecture = labelIn(node, 'kubernetes.io/arch') ?? node.status?.nodeInfo?.architecture;
    return architecture ? `${labelIn(node, 'kubernetes.io/os') ?? 'linux'}/${architecture}` : [];
  };
  return unique(allowed.flatMap(platformOf));
}

/** What the checks are told of nodes and quotas. */
export async function roomFor(contents: Contents, namespace: string, survey: Survey): Promise<Facts[]> {
  const pods = ROLES.filter((role) => contents.pods[role]).map((role) => sizeOf(contents, role));
  const facts: Facts[] = [];
  const nodes = await survey.list('the sizes of nodes', 'nodes');
  if (nodes && nodes !== UNKNOWN) {
    for (const pod of pods) {
      const allowed = nodes.filter((node) => selects(contents, pod.role, node));
      facts.push({ nodes: { pod, allocatable: allowed.map(({ status }) => amountsIn(status?.allocatable)) } });
    }
  }
  const ranges = await survey.list(`the limit ranges of ${namespace}`, 'limitranges', namespace);
  const defaults = (ranges === UNKNOWN ? [] : (ranges ?? [])).map((range) => ({
    name: nameIn(range),
    limits: amountsIn(range.spec?.limits.find(({ type }) => type === 'Container')?.default),
  }));
  for (const { name, limits } of defaults)
    if (limits.cpu) facts.push({ cpuDefault: { name, limit: limits.cpu, pods } });
  const defaulted = ranges === UNKNOWN ? ['cpu'] : defaults.flatMap(({ limits }) => Object.keys(limits));

  for (const quota of await survey.known(`the quotas of ${namespace}`, 'resourcequotas', namespace)) {
    const { hard, scopes, scopeSelector } = quota.spec ?? {};
    if (scopes ?? scopeSelector) {
      survey.unknown.add(`the quota ${nameIn(quota)}: it counts only some pods.`);
      continue;
    }
    facts.push({ quota: { name: nameIn(quota), hard: amountsIn(hard), pods, defaulted } });
  }
  return facts;
}
