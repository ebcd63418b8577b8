import { rule } from '../rule';

export default rule('error', {
  description: 'Applying would run a job that has succeeded again, so it would write its output twice.',
  fix: 'Change runId if you mean that. Otherwise undo the edit, or set onDemand. After an upgrade from 0.1.0, use `spark-constructs deploy`.',
  change({ effect, causes, newRunId, hadFailed }, report) {
    if (effect === 'runs again' && !newRunId && !hadFailed) report('changed', causes.join('; '));
  },
});
