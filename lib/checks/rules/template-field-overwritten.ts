import { rule } from '../rule';

export default rule('warning', {
  description: "Spark computes its container's CPU and memory from conf, and replaces those of the pod template.",
  fix: 'Use cores, cpuRequest, memory and memoryOverhead.',
  pod({ workload, role, container }, report) {
    const { cpu, memory } = container.resources?.requests ?? {};
    const sizedBySpark = role === 'executor' || workload.submitter.hasOperator;
    if (sizedBySpark && (cpu ?? memory) !== undefined)
      report(`${role}.podTemplate.spec.containers[0].resources.requests`);
  },
});
