import { errorIf, rule } from '../rule';

const DOUBTS = {
  possible:
    'An earlier release, or a project with no name, applied this workload under a chart of the same name, but with another image.',
  'other namespace': 'This project deployed the workload to a namespace in which the output has no object.',
};

export default rule('error', {
  description: 'The output no longer has this workload, and `kubectl apply` deletes nothing, so it would keep running.',
  leftover({ resource, name, namespace, owner }, report) {
    const command = `kubectl delete ${resource} ${name} --namespace ${namespace}`;
    const fix = `Use \`spark-constructs deploy\`, or run \`${command}\`. If GitOps prunes it, acknowledge this.`;
    if (owner === 'certain') return report(resource, name, { fix });
    report(resource, name, {
      why: `${DOUBTS[owner]} Not even \`deploy\` deletes it.`,
      fix: `If it is obsolete, run \`${command}\`. Otherwise acknowledge this.`,
      ...errorIf(owner === 'possible'),
    });
  },
});
