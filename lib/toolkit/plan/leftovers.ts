// The live objects that an output's charts deployed before, and that the output no longer has.
import { contentsOf, resourceOf, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import {
  annotationIn,
  type KubeObject,
  labelIn,
  LAST_APPLIED,
  MARKS,
  nameIn,
  type Ownership,
  ROLE_SUFFIX,
  typeOf,
  unique,
} from '../../model';
import { CHECKPOINTS_KEY } from '../../spark';
import { hasEnded, stateOf } from '../../submitters';
import { Survey } from '../survey';
import type { Output } from './output';

/** One such object. `workload` is undefined for one that only serves a workload. */
export interface Leftover {
  readonly resource: string;
  readonly name: string;
  readonly namespace: string;
  readonly object: KubeObject;
  readonly owner: Ownership;
  readonly workload?: WorkloadObject;
}

/** The kinds that the library makes beside a workload. A PVC holds data, so it is never among them. */
const SUPPORTING = [
  'ingresses.networking.k8s.io',
  'httproutes.gateway.networking.k8s.io',
  'services',
  'podmonitors.monitoring.coreos.com',
  'prometheusrules.monitoring.coreos.com',
  'podgroups.scheduling.volcano.sh',
  'networkpolicies.networking.k8s.io',
  'configmaps',
  'secrets',
  'rolebindings.rbac.authorization.k8s.io',
  'roles.rbac.authorization.k8s.io',
  'serviceaccounts',
];

const repositoryOf = (workload: WorkloadObject) => contentsOf(workload).image?.replace(/(:[^:/]*)?(@.*)?$/, '');

const checkpointsOf = (workload: WorkloadObject) => contentsOf(workload).conf[CHECKPOINTS_KEY];

/** Tells an output's own objects from those of others. */
export class Ownerships {
  private readonly marked: readonly KubeObject[];
  private readonly charts: ReadonlySet<string | undefined>;
  private readonly project?: string;

  /** `namespace` is that of objects which name none. */
  constructor(
    private readonly output: Output,
    private readonly namespace: string,
    readonly survey: Survey,
  ) {
    this.marked = output.objects.filter((object) => labelIn(object, MARKS.chart));
    this.charts = new Set(this.marked.map((object) => labelIn(object, MARKS.chart)));
    this.project = labelIn(this.marked[0] ?? {}, MARKS.project);
  }

  /** The same, with nothing remembered of the cluster. */
  afresh(): Ownerships {
    return new Ownerships(this.output, this.namespace, new Survey(this.survey.kubectl));
  }

  /** The namespaces that it covers. Another may hold another environment of the same project, so nothing there is deleted. */
  get namespaces(): string[] {
    return unique(this.marked.map(({ metadata }) => metadata?.namespace ?? this.namespace));
  }

  /** The workloads that are left over. A run that a schedule, a person or an orchestrator started is never one. */
  async workloads(): Promise<Leftover[]> {
    const leftovers: Leftover[] = [];
    for (const namespace of this.namespaces) {
      for (const workload of (await this.survey.workloads(namespace)).workloads) {
        const { kind, object } = workload;
        if (kind === 'run' || this.isInOutput(object, namespace)) continue;
        const owner = this.isMarked(object)
          ? this.ownerOfMarked(workload)
          : await this.ownerOfUnmarked(workload, namespace);
        if (owner)
          leftovers.push({ resource: resourceOf(object), name: nameIn(object), namespace, object, owner, workload });
      }
    }
    return leftovers;
  }

  /** The workloads of this project's deleted charts in other namespaces, as far as the user may look there. */
  async workloadsElsewhere(): Promise<Leftover[]> {
    if (!this.project || !this.output.hasEveryChart) return [];
    const { workloads } = await new Survey(this.survey.kubectl).workloads(
      undefined,
      `${MARKS.project}=${this.project}`,
    );
    return workloads.flatMap((workload) => {
      const { namespace = '', kind, object } = workload;
      if (kind === 'run' || this.namespaces.includes(namespace) || this.charts.has(labelIn(object, MARKS.chart)))
        return [];
      return {
        resource: resourceOf(object),
        name: nameIn(object),
        namespace,
        object,
        owner: 'other namespace',
        workload,
      };
    });
  }

  /** The service accounts, Services and so on that are left over, without a Secret or ConfigMap that the output still names. */
  async supporting(namespace: string): Promise<Leftover[]> {
    const text = JSON.stringify(this.output.objects);
    const lists = SUPPORTING.map(async (resource) => {
      const objects = await this.survey.known(`the ${resource} of ${namespace}`, resource, namespace, MARKS.chart);
      return objects.flatMap((object): Leftover[] => {
        const name = nameIn(object);
        const isNamed = /^(secrets|configmaps|serviceaccounts)$/.test(resource) && text.includes(`"${name}"`);
        const isOthers = object.metadata?.ownerReferences ?? labelIn(object, MARKS.onDemand);
        const isLeft = this.isMarked(object) && !this.isInOutput(object, namespace) && !isNamed && !isOthers;
        return isLeft ? [{ resource, name, namespace, object, owner: 'certain' }] : [];
      });
    });
    return (await Promise.all(lists)).flat();
  }

  /** Whether a workload is a stream that runs now: it always restarts, or the output would write to its checkpoints. */
  isLiveStream(workload: WorkloadObject): boolean {
    const { kind, object, submitter } = workload;
    if (kind !== 'once' || hasEnded(stateOf(object))) return false;
    if (submitter?.runs.isEndless(object.spec ?? {})) return true;
    const checkpoints = checkpointsOf(workload);
    return checkpoints !== undefined && workloadsIn(this.output.objects).map(checkpointsOf).includes(checkpoints);
  }

  /** Whether a workload goes on working by itself. */
  keepsRunning(workload: WorkloadObject): boolean {
    const { kind, object } = workload;
    return !object.spec?.suspend && (kind === 'schedule' || kind === 'server' || this.isLiveStream(workload));
  }

  private isInOutput(live: KubeObject, namespace: string): boolean {
    return this.output.objects.some(
      (object) =>
        nameIn(object) === nameIn(live) &&
        typeOf(object) === typeOf(live) &&
        (object.metadata?.namespace ?? this.namespace) === namespace,
    );
  }

  private isMarked(object: KubeObject): boolean {
    const chart = labelIn(object, MARKS.chart);
    if (!chart || labelIn(object, MARKS.project) !== this.project) return false;
    return this.charts.has(chart) || (this.project !== undefined && this.output.hasEveryChart);
  }

  private hasOurImage(workload: WorkloadObject): boolean {
    return workloadsIn(this.output.objects).map(repositoryOf).includes(repositoryOf(workload));
  }

  /** Two projects that have no name may have charts of one name. */
  private ownerOfMarked(workload: WorkloadObject): Ownership {
    return this.project !== undefined || this.hasOurImage(workload) ? 'certain' : 'possible';
  }

  /** Releases before 0.2.0 set no label. Their drivers' accounts are bound to a Role that has their chart's name. */
  private async ownerOfUnmarked(workload: WorkloadObject, namespace: string): Promise<Ownership | undefined> {
    const { object, driver } = workload;
    if (labelIn(object, MARKS.chart) || !annotationIn(object, LAST_APPLIED)) return undefined;
    const bindings = await this.survey.known(`the RoleBindings of ${namespace}`, 'rolebindings', namespace);
    const charts = bindings
      .filter(({ subjects }) => subjects?.some(({ name }) => name === driver.spec?.serviceAccountName))
      .flatMap(({ roleRef: { name } }) => (name.endsWith(ROLE_SUFFIX) ? name.slice(0, -ROLE_SUFFIX.length) : []));
    if (!charts.some((chart) => this.charts.has(chart))) return undefined;
    return this.hasOurImage(workload) && charts.every((chart) => this.charts.has(chart)) ? 'certain' : 'possible';
  }
}
