// The operators as their Helm charts install them: whether one is there, its version, and the namespaces that it watches.
import { scheduleIn } from '../../manifests/read';
import { resourceOf, type WorkloadObject } from '../../manifests/workloads';
import { type Facts, type Fields, fieldsIn, itemsIn, labelIn, nameIn, textIn, textsIn } from '../../model';
import { type Survey, UNKNOWN } from './survey';

const CHART_LABELS = {
  kubeflow: 'app.kubernetes.io/name=spark-operator,app.kubernetes.io/component=controller',
  apache: 'app.kubernetes.io/component=operator-deployment',
};

const namesIn = (list = '') => list.split(',').map((name) => name.replaceAll('"', '').trim());

/** An empty list or name stands for all, and so does what cannot be read. */
async function watchedByKubeflow({ spec }: Fields, survey: Survey): Promise<string[]> {
  const args = itemsIn(fieldsIn(fieldsIn(fieldsIn(spec).template).spec).containers).flatMap((one) => textsIn(one.args));
  const flag = (name: string) => args.find((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);
  const [listed, selector] = [flag('namespaces'), flag('namespace-selector')];
  if (!selector) return namesIn(listed);
  const selected = await survey.list("the operator's namespaces", 'namespaces', undefined, selector);
  if (selected === UNKNOWN) return [];
  return [...(listed === undefined ? [] : namesIn(listed)), ...(selected ?? []).map(nameIn), `those with ${selector}`];
}

async function watchedByApache({ metadata }: Fields, survey: Survey): Promise<string[]> {
  const where = textIn(fieldsIn(metadata).namespace);
  const [settings] = await survey.known(
    "the operator's namespaces",
    'configmaps',
    where,
    'app.kubernetes.io/component=operator-config',
  );
  const properties = textIn(fieldsIn(settings?.data)['spark-operator.properties']) ?? '';
  const listed = [...properties.matchAll(/^spark\.kubernetes\.operator\.watchedNamespaces\s*=(.*)$/gm)].at(-1)?.[1];
  return namesIn(listed?.replace('*', ''));
}

/** What the checks are told of a job's operator. */
export async function operatorOf(workload: WorkloadObject, namespace: string, survey: Survey): Promise<Facts[]> {
  const { kind, object, run, runKind } = workload;
  const submitter = runKind?.submitter;
  if (!submitter || submitter === 'client') return [];
  const hasCrd = (await survey.list(`the jobs of ${namespace}`, resourceOf(run), namespace)) !== undefined;
  if (!hasCrd) return [{ operator: { submitter, hasCrd } }];
  const deployments = await survey.list(
    'the operator, its version and its namespaces',
    'deployments.apps',
    undefined,
    CHART_LABELS[submitter],
  );
  if (deployments === UNKNOWN) return [];

  const installs = [];
  for (const deployment of deployments ?? []) {
    const watchedNamespaces = await (submitter === 'kubeflow' ? watchedByKubeflow : watchedByApache)(
      deployment,
      survey,
    );
    const ready = Number(fieldsIn(deployment.status).readyReplicas) > 0;
    installs.push({ watchedNamespaces, ready, version: labelIn(deployment, 'app.kubernetes.io/version') });
  }
  const watches = ({ watchedNamespaces: names }: { watchedNamespaces: string[] }) =>
    names.length === 0 || names.includes('') || names.includes(namespace);
  const found = installs.find(watches) ?? installs[0];
  if (!found) return [{ operator: { submitter, hasCrd } }];

  // The same rules judge these as at synth, where the user says them.
  const spec = fieldsIn(object.spec);
  const queue = labelIn(run, 'kueue.x-k8s.io/queue-name');
  const job: Facts['job'] = {
    submitter,
    namespace,
    operator: { watchedNamespaces: found.watchedNamespaces, version: /^v?(2\.\d+.*)/.exec(found.version ?? '')?.[1] },
    schedule: kind === 'schedule' ? scheduleIn(spec) : undefined,
    props: { suspend: spec.suspend === true && !queue },
    queue: queue ? { kind: 'kueue', name: queue } : undefined,
    elastic: fieldsIn(fieldsIn(run.spec).dynamicAllocation).enabled === true,
    schedulers: [],
  };
  return [{ operator: { submitter, hasCrd, found }, job }];
}
