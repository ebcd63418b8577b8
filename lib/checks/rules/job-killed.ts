import { rule } from '../rule';

export default rule('job-killed', 'error', {
  title: 'Applying would kill a running job.',
  why: 'A run is under way, and applying this ends it. What it has not committed is lost.',
  fix: 'Wait for its end, or change runId. Acknowledge this for a stream, which resumes from its checkpoint.',
  change({ effect, causes, newRunId }, report) {
    if (effect.startsWith('is killed') && !newRunId) report('changed', causes.join('; '));
  },
});
