import { rule } from '../rule';

const FIXES = {
  token: 'Set token: { secret, key }, which needs Spark 4.',
  password: 'Set password: { secret, key }, and do not turn hive.server2.authentication off.',
  login: 'Set login, or remove ingress and route and use kubectl port-forward.',
};

export default rule('error', {
  description: 'The server has no authentication, so anyone who reaches it can run code or read event logs.',
  server({ prop, isAuthenticated }, report) {
    const fix = `${FIXES[prop]} If something else restricts access, acknowledge this.`;
    if (!isAuthenticated) report(prop, undefined, { fix });
  },
});
