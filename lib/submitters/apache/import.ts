// The fields of a hand-written job that are not conf.
import { type Role, textIn } from '../../model';
import { IMAGE_KEY, NO_BOUND, NO_MAIN_FILE, withSparkFirst } from '../../spark';
import type { ConfReader } from '../conf-reader';
import type { Ledger, Original } from '../original';
import type { Reading } from '../submitter';

const TOLERATIONS = 'spec.applicationTolerations';
const inMilliseconds = (millis: number) => (millis >= 0 ? `${millis / 1000}s` : undefined);

function importRetries(ledger: Ledger): void {
  const at = `${TOLERATIONS}.restartConfig`;
  const policy = textIn(ledger.valueAt(`${at}.restartPolicy`)) ?? 'Never';
  if (policy === 'Never') return ledger.note(at, 'kept', 'no retries');
  const attempts = Number(ledger.valueAt(`${at}.maxRestartAttempts`) ?? 3);
  ledger.props.retries = attempts >= NO_BOUND ? 'always' : attempts;
  ledger.note(`${at}.restartPolicy`, policy === 'OnFailure' ? 'kept' : 'changed', 'retries, after any failure');
  ledger.note(`${at}.maxRestartAttempts`, 'kept', 'retries');
  ledger.keep(`${at}.restartBackoffMillis`, 'retryInterval', inMilliseconds);
}

/** The first of `jars` or `pyFiles` is the main file. */
function importProgram({ spec, workload }: Reading, reader: ConfReader, ledger: Ledger): void {
  ledger.props.mainApplicationFile = workload.mainFile ?? (spec.mainClass && NO_MAIN_FILE);
  for (const [field, key] of Object.entries({ jars: 'spark.jars', pyFiles: 'spark.submit.pyFiles' })) {
    const others = (textIn(spec[field])?.split(',') ?? []).filter((path) => path !== workload.mainFile);
    if (others.length > 0) reader.set(key, [reader.conf[key] ?? [], others].flat().join(), `spec.${field}`);
    else ledger.note(`spec.${field}`, 'kept', 'mainApplicationFile');
  }
  // The operator sets this class for Python by itself.
  ledger.keep('spec.mainClass', 'mainClass', (name) => (workload.language === 'Python' ? undefined : name));
  ledger.keepArguments('spec.driverArgs');
}

/** Imports the Apache operator's SparkApplication. */
export function importJob(reading: Reading, reader: ConfReader, ledger: Ledger): Original['pods'] {
  const { workload, sparkVersion } = reading;
  ledger.props.submitter = 'apache';
  importProgram(reading, reader, ledger);
  importRetries(ledger);
  const times = ['resourceRetainDurationMillis', 'ttlAfterStopMillis'].map((field) => `${TOLERATIONS}.${field}`);
  for (const at of times.filter((one) => Number(ledger.valueAt(one)) >= 0)) {
    ledger.props.cleanUpAfter ??= inMilliseconds(Number(ledger.valueAt(at)));
    ledger.note(at, 'changed', "cleanUpAfter, which removes a run's pods and leaves its object");
  }
  ledger.note(`${TOLERATIONS}.resourceRetainPolicy`, 'changed', 'the driver and its log stay until cleanUpAfter');
  ledger.note(`${TOLERATIONS}.applicationTimeoutConfig`, 'left out', 'set timeout to bound a whole attempt');
  ledger.note('spec.deploymentMode', 'changed', 'the job runs in cluster mode');
  ledger.note('spec.proxyUser', 'left out', "the job would act as its pods' own user", true);
  if (reader.conf[IMAGE_KEY] && sparkVersion)
    reader.conf[IMAGE_KEY] = reader.conf[IMAGE_KEY].replaceAll('{{SPARK_VERSION}}', sparkVersion);

  const podOf = (role: Role) => {
    ledger.note(`spec.${role}Spec`, 'kept', `the ${role}'s pod`);
    return withSparkFirst(workload.pods[role] ?? {}, reader.conf[`spark.kubernetes.${role}.podTemplateContainerName`]);
  };
  return { driver: podOf('driver'), executor: podOf('executor') };
}
