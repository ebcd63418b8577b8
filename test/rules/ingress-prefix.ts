import { history } from '../support/cases';
import { accepting } from '../support/synth';

export const [mistakes, nearCases] = ['traefik', 'nginx'].map((className) => [
  accepting(
    history({ ingress: { host: 'a.example.com', path: '/history', className, controllerNamespace: 'a' } }),
    'server-not-authenticated',
  ),
]);
