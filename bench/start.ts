// From `kubectl apply` to the result of a small write and read, with an event log and default props.
import assert from 'node:assert';
import { inTurns, printTimes, runOnce, withSite } from './sides';

void withSite(async (site) => {
  // The other side has nothing that makes the folder.
  await site.s3('events/keep', { method: 'PUT', body: '' });
  const work = (name: string) => ({
    program: 'small_job',
    arguments: [site.path(name)],
    conf: { 'spark.eventLog.enabled': 'true', 'spark.eventLog.dir': site.path('events') },
  });
  // These runs pull the images.
  for (const side of ['ours', 'stock'] as const) await runOnce(site, side, { submitter: 'sparkSubmit', work });

  for (const submitter of ['sparkSubmit', 'kubeflow'] as const) {
    const { ours, stock } = await inTurns(site, { submitter, work });
    for (const { result } of [...ours, ...stock]) assert.deepStrictEqual(result, { rows: 1000, sum: 499_500 });
    const [mine = [], theirs = []] = [ours, stock].map((outcomes) => outcomes.map(({ seconds }) => seconds));
    printTimes(`apply to result under ${submitter}, ours / stock`, mine, theirs);
  }
});
