import { judgeSetting, type WorkloadSpec, ROLES } from '../model';
import { isElastic, requestsOf, runsAlone } from '../spark';
import { judgeKey } from './subjects/secrets';

/** A workload's effective conf with who set each key, and what its pods request. */
export function explain(plan: Pick<WorkloadSpec, 'kind' | 'name' | 'image' | 'language' | 'conf' | 'origins'>): string {
  const { conf, origins } = plan;
  const name = judgeSetting('', plan.name) ? '(hidden)' : plan.name;
  const executors = isElastic(conf)
    ? `${conf['spark.dynamicAllocation.minExecutors'] ?? 0} to ${conf['spark.dynamicAllocation.maxExecutors'] ?? 'any number'}`
    : (conf['spark.executor.instances'] ?? '2');
  const pods = (plan.kind === 'history' || runsAlone(conf) ? (['driver'] as const) : ROLES).map((role) => {
    const { cpu, cpuLimit, memory, parts } = requestsOf(plan, role);
    const sum = Object.entries(parts).flatMap(([name, size]) => (size > 0 ? `${size} ${name}` : []));
    const who = plan.kind === 'history' ? '1 server' : role === 'driver' ? '1 driver' : `${executors} executors, each`;
    return `  ${who}: ${cpu} CPU${cpuLimit ? ` (limit ${cpuLimit})` : ''}, ${memory} MiB (${sum.join(' + ')})`;
  });
  const entries = Object.keys(conf)
    .sort()
    .map((key) => `  ${key}=${judgeKey(conf, key) ? '(hidden)' : conf[key]}\n      set by ${origins[key]?.label}`);
  return [`${name}${plan.image ? `, from ${plan.image}` : ''}`, 'Pods', ...pods, 'Conf', ...entries, ''].join('\n');
}
