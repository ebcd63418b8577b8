import { judgeSetting, type WorkloadSpec, ROLES } from '../model';
import { isElastic, requestsOf, runsAlone } from '../spark';
import { judgeKey } from './subjects/secrets';

/** A workload's effective conf with who set each key, and what its pods request. */
export function explain(
  workload: Pick<WorkloadSpec, 'kind' | 'name' | 'image' | 'language' | 'conf' | 'origins'>,
): string {
  const { conf, origins } = workload;
  const name = judgeSetting('', workload.name) ? '(hidden)' : workload.name;
  const executors = isElastic(conf)
    ? `${conf['spark.dynamicAllocation.minExecutors'] ?? 0} to ${conf['spark.dynamicAllocation.maxExecutors'] ?? 'any number'}`
    : (conf['spark.executor.instances'] ?? '2');
  const pods = (workload.kind === 'history' || runsAlone(conf) ? (['driver'] as const) : ROLES).map((role) => {
    const { cpu, cpuLimit, memory, parts } = requestsOf(workload, role);
    const sum = Object.entries(parts).flatMap(([name, size]) => (size > 0 ? `${size} ${name}` : []));
    const who =
      workload.kind === 'history' ? '1 server' : role === 'driver' ? '1 driver' : `${executors} executors, each`;
    return `  ${who}: ${cpu} CPU${cpuLimit ? ` (limit ${cpuLimit})` : ''}, ${memory} MiB (${sum.join(' + ')})`;
  });
  const entries = Object.keys(conf)
    .sort()
    .map((key) => `  ${key}=${judgeKey(conf, key) ? '(hidden)' : conf[key]}\n      set by ${origins[key]?.label}`);
  return [`${name}${workload.image ? `, from ${workload.image}` : ''}`, 'Pods', ...pods, 'Conf', ...entries, ''].join(
    '\n',
  );
}
