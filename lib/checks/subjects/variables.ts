import { unique } from '../../model';
import { HADOOP } from '../../spark';
import type { WorkloadView } from './view';

/** A variable that only the driver has. */
export interface DriverOnlyVariable {
  readonly name: string;
  /** Hadoop's conf needs it. Else the AWS SDK reads it. */
  readonly inConf: boolean;
  /** In one of our own workloads, the driver signs with it, and the executors with whatever identity they find. */
  readonly changesIdentity: boolean;
}

/** Those of a plan. */
export function driverOnlyVariables(plan: WorkloadView): DriverOnlyVariable[] {
  const needed = new Set<string>();
  for (const key of plan.keys) {
    if (!key.startsWith(HADOOP)) continue;
    const value = plan.conf[key] ?? '';
    if (value.includes('${env.')) for (const [, name = ''] of value.matchAll(/\$\{env\.(\w+)\}/g)) needed.add(name);
    if (value.endsWith('.EnvironmentVariableCredentialsProvider') && !value.includes(','))
      needed.add('AWS_ACCESS_KEY_ID').add('AWS_SECRET_ACCESS_KEY');
  }
  const searches = plan.isOwn && plan.s3a('aws.credentials.provider').some(([, names]) => /\.Default\w+$/.test(names));
  return unique([...needed, 'AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_REGION'])
    .filter((name) => plan.driver.hasVariable(name) && plan.executor.hasVariable(name) === false)
    .map((name) => ({ name, inConf: needed.has(name), changesIdentity: searches && name !== 'AWS_REGION' }));
}
