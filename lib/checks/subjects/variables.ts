import { unique } from '../../model';
import { HADOOP } from '../../spark';
import type { WorkloadView } from './view';

/** The variables that only the driver has, and that Hadoop's conf or the AWS SDK reads. */
export function driverOnlyVariables(workload: WorkloadView) {
  const needed = new Set<string>();
  for (const key of workload.keys) {
    if (!key.startsWith(HADOOP)) continue;
    const value = workload.conf[key] ?? '';
    if (value.includes('${env.')) for (const [, name = ''] of value.matchAll(/\$\{env\.(\w+)\}/g)) needed.add(name);
    if (value.endsWith('.EnvironmentVariableCredentialsProvider') && !value.includes(','))
      needed.add('AWS_ACCESS_KEY_ID').add('AWS_SECRET_ACCESS_KEY');
  }
  // The driver then signs with the variables, and the executors with whatever identity they find.
  const searches =
    workload.isOwn && workload.s3a('aws.credentials.provider').some(([, names]) => /\.Default\w+$/.test(names));
  return unique([...needed, 'AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_REGION'])
    .filter((name) => workload.driver.hasVariable(name) && workload.executor.hasVariable(name) === false)
    .map((name) => ({ name, inConf: needed.has(name), changesIdentity: searches && name !== 'AWS_REGION' }));
}
