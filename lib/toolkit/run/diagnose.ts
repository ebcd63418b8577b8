// From a run's last state to findings.
import type { Event } from 'kubernetes-types/core/v1';
import { check } from '../../checks/check';
import { contentsOf } from '../../manifests/workloads';
import { containerName, type Facts, type Failure, nameIn, type Finding } from '../../model';
import { ifFails } from '../kubectl';
import { failureIn } from './exception';
import { complaintsOf, type Snapshot, statusesOf } from './snapshot';
import type { Run } from './start';

/** The findings of some facts, and a general one where no rule has an error for them. */
function judged(facts: readonly Facts[], unexplained: Failure): Finding[] {
  const findings = check(facts);
  return findings.some(({ severity }) => severity === 'error') ? findings : [...findings, ...check([{ unexplained }])];
}

/** What holds a run up. Only the driver's log tells of an executor's pod that Kubernetes has refused. */
export function obstaclesOf(snapshot: Snapshot, log: readonly string[]): Finding[] {
  const refusal =
    snapshot.executors.length > 0
      ? undefined
      : log.slice(-200).findLast((line) => /pods "[^"]*-exec-\d+" is forbidden/.test(line));
  const message = refusal?.replace(/^.*?(?=pods ")|\. Received status.*/g, '');
  const complaints = [
    ...complaintsOf(snapshot),
    ...(message ? [{ at: "the executor's pod", reason: 'Forbidden', message }] : []),
  ];
  return complaints.flatMap((complaint) =>
    judged([{ complaint }], { ...complaint, message: gistOf(complaint.message), evidence: '' }),
  );
}

/** An operator quotes all that spark-submit printed. */
function gistOf(message: string): string {
  const { exception, lastWords } = failureIn(message.split('\n'));
  return /Message: (.*?)\. Received status/.exec(message)?.[1] ?? exception?.text ?? lastWords ?? message;
}

/** How a run failed. `log` is that of its last driver. */
export async function failureOf({ kubectl, namespace }: Run, { state, driver }: Snapshot, log: readonly string[]) {
  const failed = statusesOf(driver).find((status) => status.state?.terminated?.exitCode);
  const container = failed?.name;
  const isOwn = container === undefined || container === containerName('driver');
  const ofStep = () =>
    kubectl
      .run(['logs', nameIn(driver ?? {}), `--namespace=${namespace}`, `--container=${container}`, '--tail=500'])
      .catch(() => '');
  const { exception, lastWords, evidence } = failureIn(isOwn ? log : (await ofStep()).split('\n'));

  // What ended the pod from outside comes before what its program made of that.
  const { reason: ofPod, message } = driver?.status ?? {};
  const outside = state
    ? [ofPod, state.reason].find((reason) => reason === 'DeadlineExceeded' || reason === 'Evicted')
    : 'Deleted';
  const at = isOwn ? 'the driver' : `the container ${container}`;
  const { exitCode, reason } = failed?.state?.terminated ?? {};
  if (outside) return { exitCode, findings: check([{ unexplained: { at, reason: outside, message, evidence: '' } }]) };

  const said = state?.message ?? '';
  const failure = {
    at,
    exitCode,
    reason,
    exception,
    evidence,
    message: lastWords ?? gistOf(said),
  };
  const complaint = driver ? undefined : { at: "the driver's pod", reason: state?.reason ?? '', message: said };
  return { exitCode, findings: judged([{ failure, complaint }], failure) };
}

/** What kept a run's driver from starting, from its events. Those outlast a pod that a deadline has ended, for about an hour. */
export async function whyNeverStarted({ kubectl, namespace, name, job }: Run): Promise<Finding[]> {
  const events = await kubectl
    .list('events', { namespace, fieldSelector: 'type=Warning' })
    .catch(ifFails(['forbidden'], () => []));
  const isOwn = ({ involvedObject }: Event) =>
    new RegExp(`^${name}(-driver|-\\d+-driver|-\\w{5})?$`).test(involvedObject.name ?? '');
  const complaints = events.filter(isOwn).flatMap(({ reason = '', message = '' }) => {
    const at = { at: "the driver's pod", role: 'driver' as const, message, image: contentsOf(job).image };
    if (message.startsWith('Failed to pull image')) return { ...at, reason: 'ErrImagePull' };
    if (reason === 'FailedScheduling') return { ...at, reason: 'Unschedulable' };
    return /^Failed(Create|Mount)?$/.test(reason) && !/ImagePull|conf-map|podspec/.test(message)
      ? { ...at, reason }
      : [];
  });
  return complaints.slice(-1).flatMap((complaint) => judged([{ complaint }], { ...complaint, evidence: '' }));
}

/** How an attempt failed, by its record. Times are in milliseconds. */
export function failureOfRecord(
  { startedAt, endedAt = 0, exitCode }: { startedAt: number; endedAt?: number; exitCode?: number },
  { head, log }: { head: { reason?: string; timeout?: string }; log: readonly string[] },
): Finding[] {
  const { exception, lastWords: message, evidence } = failureIn(log);
  const failure = { at: 'the driver', exitCode, reason: head.reason, exception, evidence, message };
  if (exitCode !== undefined && head.reason !== 'Stopped') return judged([{ failure }], failure);
  // The deadline counts from before the image is pulled.
  const isTimedOut =
    head.timeout && endedAt - startedAt > 1000 * Math.max(0.5 * Number(head.timeout), Number(head.timeout) - 300);
  const reason = isTimedOut ? 'DeadlineExceeded' : (head.reason ?? 'Killed');
  return check([{ unexplained: { at: failure.at, reason, evidence: '' } }]);
}
