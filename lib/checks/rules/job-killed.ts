import { rule } from '../rule';

export default rule('error', {
  description: 'Applying would kill a running job, which loses what it has not committed.',
  fix: 'Wait for it to end, or change runId. For a stream, which resumes from its checkpoint, acknowledge this.',
  change({ effect, causes, newRunId }, report) {
    if (effect.startsWith('is killed') && !newRunId) report('changed', causes.join('; '));
  },
});
