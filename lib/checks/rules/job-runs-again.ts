import { rule } from '../rule';

export default rule('job-runs-again', 'error', {
  title: 'Applying would run a finished job again.',
  why: 'The job has run, and applying this runs it again, so it writes its output twice.',
  fix: 'Change runId if that is meant. Else set onDemand, so that no edit runs it, or hold it with suspend.',
  change({ effect, causes, newRunId }, report) {
    if (effect === 'runs again' && !newRunId) report('changed', causes.join('; '));
  },
});
