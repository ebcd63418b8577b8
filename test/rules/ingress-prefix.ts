import { history } from '../support/cases';

export const [mistakes, nearCases] = ['traefik', 'nginx'].map((className) => [
  history({ ingress: { host: 'a.example.com', path: '/history', className } }),
]);
