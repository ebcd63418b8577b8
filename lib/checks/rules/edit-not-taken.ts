import { rule } from '../rule';

export default rule('error', {
  description: 'The live object would refuse or ignore this edit.',
  fix: 'To run the job with the edit, change runId, or use `spark-constructs deploy`, which replaces the object.',
  change({ name, namespace, effect, causes, isRefused }, report) {
    const changed = causes.join('; ');
    if (effect === 'is refused') report('changed', changed, { why: "A Job's pod template is immutable." });
    if (effect === 'stays finished' && isRefused)
      report('changed', changed, {
        why: "A Job's pod template is immutable, so `kubectl apply` reports an error for this finished Job.",
        fix: 'Use `spark-constructs deploy`, which leaves it as it is, or remove the job from the code.',
        severity: 'warning',
      });
    if (effect === 'ignores the edit')
      report('changed', changed, { why: 'The operator ignores edits to a job that has started.', severity: 'warning' });
    if (effect !== 'keeps its old next run') return;
    const patch = `--subresource status --type merge --patch '{"status":{"nextRun":null}}'`;
    report('changed', changed, {
      why: 'Kubeflow keeps the old time for the next run, and uses the new schedule only after it.',
      fix: `After applying, run \`kubectl patch scheduledsparkapplication ${name}${namespace ? ` --namespace ${namespace}` : ''} ${patch}\`.`,
      severity: 'warning',
    });
  },
});
