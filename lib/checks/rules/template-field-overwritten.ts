import { fieldsIn } from '../../model';
import { rule } from '../rule';

export default rule('template-field-overwritten', 'warning', {
  title: 'Spark replaces the resources in a pod template.',
  why: "Spark computes its container's CPU and memory from conf, and replaces this.",
  fix: 'Use cores, cpuRequest, memory and memoryOverhead.',
  pod({ plan, role, container }, report) {
    const { cpu, memory } = fieldsIn(fieldsIn(container.resources).requests);
    const sizedBySpark = role === 'executor' || plan.submitter.hasOperator;
    if (sizedBySpark && (cpu ?? memory) !== undefined)
      report(`${role}.podTemplate.spec.containers[0].resources.requests`);
  },
});
