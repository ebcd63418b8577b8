import { rule } from '../rule';

const RUNS_CODE = 'Whoever reaches it runs any code with its credentials, and many clusters enforce no NetworkPolicy';

const BY_PROP = {
  token: { reason: RUNS_CODE, instead: 'Set token: { secret, key }, which needs Spark 4' },
  password: {
    reason: RUNS_CODE,
    instead: 'Set password: { secret, key }, and let no conf turn hive.server2.authentication off',
  },
  login: {
    reason: "Its Ingress or route lets whoever reaches that address read every job's queries and settings",
    instead: 'Set login, or leave ingress and route out and use kubectl port-forward',
  },
};

export default rule('server-not-authenticated', 'error', {
  title: 'A server has no authentication.',
  why: 'The server has no authentication. {reason}.',
  fix: '{instead}. If something else restricts access to it, acknowledge this.',
  server({ prop, isAuthenticated }, report) {
    if (!isAuthenticated) report(prop, undefined, BY_PROP[prop]);
  },
});
