// Whether a workload's pods fit the cluster's nodes and the namespace's quotas.
import type { Facts, Fields, Plan, PodSize, Role } from '../../model';
import { fieldsIn, itemsIn, labelIn, mapValues, nameIn, ROLES, textIn, unique } from '../../model';
import { containerOf, devicesOf, gangOf, parseQuantity, requestsOf } from '../../spark';
import { type Survey, UNKNOWN } from './survey';

type Contents = Pick<Plan, 'conf' | 'pods' | 'language'>;

function amountsIn(quantities: unknown): Record<string, number> {
  return mapValues(fieldsIn(quantities), (quantity) => {
    const amount = parseQuantity(textIn(quantity) ?? '');
    return Number.isFinite(amount) ? amount : undefined;
  });
}

/** That of Spark's container. A pod of our own has it in its template, and Spark works the others out from conf. */
function sizeOf(contents: Contents, role: Role): PodSize {
  const { cpu, cpuLimit, memory } = requestsOf(contents, role);
  const devices = devicesOf(contents.conf, role);
  const given = fieldsIn(containerOf(contents, role).resources);
  const isOwnPod = 'memory' in fieldsIn(given.requests);
  const bySpark = (amount: string | undefined) => (isOwnPod ? {} : { cpu: amount, memory: `${memory}Mi` });
  return {
    role,
    count: gangOf(contents)[role],
    requests: amountsIn({ ...fieldsIn(given.requests), ...bySpark(cpu), ...devices }),
    limits: amountsIn({ ...fieldsIn(given.limits), ...bySpark(cpuLimit), ...devices }),
  };
}

function selects({ pods }: Contents, role: Role, node: Fields): boolean {
  const labels = fieldsIn(fieldsIn(node.metadata).labels);
  return Object.entries(fieldsIn(fieldsIn(pods[role]?.spec).nodeSelector)).every(
    ([key, value]) => labels[key] === value,
  );
}

function tolerates({ pods }: Contents, role: Role, node: Fields): boolean {
  const tolerations = itemsIn(fieldsIn(pods[role]?.spec).tolerations);
  const taints = itemsIn(fieldsIn(node.spec).taints).filter(({ effect }) => effect !== 'PreferNoSchedule');
  return taints.every((taint) => tolerations.some(({ key }) => !key || key === taint.key));
}

/** The platforms of the nodes on which the pods of some roles may land. */
export async function nodePlatforms(contents: Contents, roles: readonly Role[], survey: Survey): Promise<string[]> {
  const nodes = await survey.known('the sizes of nodes', 'nodes');
  const allowed = nodes.filter((node) =>
    roles.some((role) => selects(contents, role, node) && tolerates(contents, role, node)),
  );
  const platformOf = (node: Fields) => {
    const architecture =
      labelIn(node, 'kubernetes.io/arch') ?? textIn(fieldsIn(fieldsIn(node.status).nodeInfo).architecture);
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
      facts.push({ nodes: { pod, allocatable: allowed.map(({ status }) => amountsIn(fieldsIn(status).allocatable)) } });
    }
  }
  for (const quota of await survey.known(`the quotas of ${namespace}`, 'resourcequotas', namespace)) {
    const { hard, scopes, scopeSelector } = fieldsIn(quota.spec);
    if (scopes ?? scopeSelector) {
      survey.unknown.add(`the quota ${nameIn(quota)}: it counts only some pods.`);
      continue;
    }
    const ranges = await survey.list(`the limit ranges of ${namespace}`, 'limitranges', namespace);
    const defaultsIn = ({ spec }: Fields) =>
      itemsIn(fieldsIn(spec).limits).flatMap((limit) => Object.keys(fieldsIn(limit.default)));
    const defaulted = ranges === UNKNOWN ? ['cpu'] : (ranges ?? []).flatMap(defaultsIn);
    facts.push({ quota: { name: nameIn(quota), hard: amountsIn(hard), pods, defaulted } });
  }
  return facts;
}
