import { rule } from '../rule';

export default rule('error', {
  description: 'Applying would run a finished job again, so it would write its output twice.',
  fix: 'Change runId if you mean that. Otherwise set onDemand or suspend.',
  change({ effect, causes, newRunId }, report) {
    if (effect === 'runs again' && !newRunId) report('changed', causes.join('; '));
  },
});
