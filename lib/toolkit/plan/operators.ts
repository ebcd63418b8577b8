// The operators as their Helm charts install them: whether one is there, its version, and the namespaces that it watches.
import type { WorkloadObject } from '../../manifests/workloads';
import { type Facts, labelIn, watches } from '../../model';
import { kueue, QUEUE_LABEL } from '../../queues/kueue';
import { scheduleIn } from '../../submitters/common';
import type { Lister } from '../../submitters/submitter';
import { type Survey, UNKNOWN } from '../survey';

/** What the checks are told of a job's operator. */
export async function operatorFacts(workload: WorkloadObject, namespace: string, survey: Survey): Promise<Facts[]> {
  const { kind, object, run } = workload;
  if (!workload.submitter?.operator) return [];
  const { traits: submitter, operator, runs } = workload.submitter;
  const hasCrd = (await survey.list(`the jobs of ${namespace}`, runs.resource, namespace)) !== undefined;
  if (!hasCrd) return [{ operator: { submitter, hasCrd } }];
  const deployments = await survey.list(
    'the operator, its version and its namespaces',
    'deployments.apps',
    undefined,
    operator.selector,
  );
  if (deployments === UNKNOWN) return [];

  const list: Lister = async (...question) => {
    const answer = await survey.list("the operator's namespaces", ...question);
    return answer === UNKNOWN ? undefined : answer;
  };
  const installs = [];
  for (const deployment of deployments ?? []) {
    const watchedNamespaces = await operator.watchedNamespaces(deployment, list);
    const ready = Boolean(deployment.status?.readyReplicas);
    installs.push({ watchedNamespaces, ready, version: labelIn(deployment, 'app.kubernetes.io/version') });
  }
  const found = installs.find((one) => watches(one.watchedNamespaces, namespace)) ?? installs[0];
  if (!found) return [{ operator: { submitter, hasCrd } }];

  // The same rules judge these as at synth, where the user says them.
  const { spec = {} } = object;
  const queue = labelIn(run, QUEUE_LABEL);
  const job: Facts['job'] = {
    submitter,
    namespace,
    operator: { watchedNamespaces: found.watchedNamespaces, version: /^v?(2\.\d+.*)/.exec(found.version ?? '')?.[1] },
    schedule: kind === 'schedule' ? scheduleIn(spec) : undefined,
    props: { suspend: spec.suspend === true && !queue },
    queue: queue ? { ...kueue.traits, name: queue } : undefined,
    elastic: run.spec?.dynamicAllocation !== undefined,
    schedulers: [],
  };
  return [{ operator: { submitter, hasCrd, found }, job }];
}
