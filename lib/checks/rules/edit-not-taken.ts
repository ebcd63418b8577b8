import { rule } from '../rule';

const RENAME = 'Change runId to run it with the edit, or set onDemand';

export default rule('edit-not-taken', 'error', {
  title: 'The live object would refuse or ignore this edit.',
  change({ name, namespace, effect, causes }, report) {
    const say = (reason: string, instead: string, severity?: 'warning') =>
      report('changed', causes.join('; '), { reason, instead }, severity);
    if (effect === 'is refused') say("Kubernetes lets no edit reach a Job's pod, so applying fails", RENAME);
    if (effect === 'ignores the edit')
      say("Apache's operator heeds no edit to a job that it has started", RENAME, 'warning');
    if (effect !== 'keeps its old next run') return;
    const patch = `--subresource status --type merge --patch '{"status":{"nextRun":null}}'`;
    const command = `kubectl patch scheduledsparkapplication ${name}${namespace ? ` --namespace ${namespace}` : ''} ${patch}`;
    say(
      'Kubeflow keeps the time of the next run, so the new schedule holds only after that',
      `Once it is applied, run \`${command}\``,
      'warning',
    );
  },
});
