// The fields of a hand-written job that are not conf.
import { ROLES } from '../../model';
import { accountKey, IMAGE_KEY, isElastic } from '../../spark';
import type { ConfReader } from '../conf-reader';
import type { Ledger, Original } from '../original';
import type { Reading } from '../submitter';
import { importPod } from './import-pods';

const OF_SCHEDULE = ['schedule', 'timeZone', 'concurrencyPolicy', 'successfulRunHistoryLimit', 'failedRunHistoryLimit'];

/** The queue that each batch scheduler takes where none is named. */
const DEFAULT_QUEUES: Readonly<Record<string, string>> = { volcano: 'default', yunikorn: 'root.default' };

const NO_PROP = {
  monitoring: 'the JMX exporter is not set up. Set metrics or podMonitor to have Spark serve Prometheus itself',
  sparkUIOptions: '`spark-constructs ui` opens the UI, and no Service or Ingress is made for it',
  retryInterval: 'the operator does not read it',
  failureRetries: 'the operator does not read it',
  'driver.podName': "a fixed name would stop the job's second run",
};

const inSeconds = (seconds: number) => `${seconds}s`;

function importRetries({ spec: { restartPolicy = {} }, at: spec }: Reading, ledger: Ledger): void {
  const at = `${spec}.restartPolicy`;
  const { type = 'Never', onFailureRetries, onFailureRetryInterval } = restartPolicy;
  if (type === 'Never') return ledger.note(at, 'kept', 'no retries');
  if (onFailureRetryInterval) ledger.props.retryInterval = inSeconds(Number(onFailureRetryInterval));
  ledger.props.retries = type === 'Always' ? 'always' : onFailureRetries;
  if (type === 'Always') return ledger.note(at, 'changed', 'retries: always, which restarts only a run that fails');
  for (const field of ['type', 'onFailureRetries']) ledger.note(`${at}.${field}`, 'kept', 'retries');
  ledger.note(`${at}.onFailureRetryInterval`, 'kept', 'retryInterval');
  for (const field of ['onSubmissionFailureRetries', 'onSubmissionFailureRetryInterval'])
    ledger.note(`${at}.${field}`, 'changed', 'a failed submission is retried as a failed run is');
}

function importQueue({ spec, at }: Reading, ledger: Ledger): void {
  const scheduler = `${spec.batchScheduler}`;
  if (!Object.hasOwn(DEFAULT_QUEUES, scheduler))
    return ledger.note(`${at}.batchScheduler`, 'left out', 'queue takes Kueue, Volcano and YuniKorn', true);
  const name = ledger.valueAt(`${at}.batchSchedulerOptions.queue`) ?? DEFAULT_QUEUES[scheduler];
  ledger.keep(`${at}.batchScheduler`, 'queue', () => ({ [scheduler]: name }));
  ledger.note(`${at}.batchSchedulerOptions.queue`, 'kept', 'queue');
  ledger.keep(`${at}.batchSchedulerOptions.priorityClassName`, 'priorityClassName');
}

/** Imports a SparkApplication or a ScheduledSparkApplication. */
export function importJob(reading: Reading, reader: ConfReader, ledger: Ledger): Original['pods'] {
  const { spec, at, workload } = reading;
  for (const field of OF_SCHEDULE) ledger.keep(`spec.${field}`, field);
  ledger.keep('spec.suspend', 'suspend', (isHeld) => isHeld || undefined);
  for (const field of ['mainApplicationFile', 'mainClass']) ledger.keep(`${at}.${field}`, field);
  // A jar runs alike as Java and as Scala.
  const isImplied = workload.language === (workload.mainFile?.endsWith('.py') ? 'Python' : 'Scala');
  ledger.keep(`${at}.type`, 'type', (type) => (isImplied || type === 'Java' ? undefined : type));
  ledger.keepArguments(`${at}.arguments`);
  ledger.keep(`${at}.timeToLiveSeconds`, 'cleanUpAfter', inSeconds);
  ledger.note(`${at}.mode`, workload.inClientMode ? 'changed' : 'kept', 'the driver has a pod of its own');
  ledger.note(`${at}.proxyUser`, 'left out', "the job would act as its pods' own user", true);
  for (const [field, why] of Object.entries(NO_PROP)) ledger.note(`${at}.${field}`, 'left out', why);
  importRetries(reading, ledger);
  importQueue(reading, ledger);

  reader.set(IMAGE_KEY, spec.image, `${at}.image`);
  for (const role of ROLES) {
    reader.set(`spark.kubernetes.${role}.container.image`, spec[role]?.image, `${at}.${role}.image`);
    reader.set(accountKey(role), spec[role]?.serviceAccount, `${at}.${role}.serviceAccount`);
  }
  if (!isElastic(reader.conf)) {
    ledger.note(`${at}.dynamicAllocation`, 'left out', 'it is not enabled');
    if (!reader.conf['spark.executor.instances'])
      reader.set('spark.executor.instances', 1, "the operator's default of one executor");
  }
  return { driver: importPod(reading, 'driver', ledger), executor: importPod(reading, 'executor', ledger) };
}
