import { history } from '../support/cases';
import { accepting, job } from '../support/synth';

const open = (props) => accepting(history(props), 'server-not-authenticated');
const allowFrom = [{ ipBlock: { cidr: '10.0.0.0/16' } }];

export const errors = [
  job({ metrics: true }),
  job({ podMonitor: { labels: { a: 'b' } }, networkPolicy: true }),
  open({ ingress: { host: 'a.example.com' } }),
];

export const nearCases = [
  job({ metrics: true, podMonitor: { namespace: 'monitoring' } }),
  job({ metrics: true, networkPolicy: false }),
  open({ ingress: { host: 'a.example.com' }, networkPolicy: { allowFrom } }),
  open({ ingress: { host: 'a.example.com', controllerNamespace: 'ingress' } }),
  open({ route: { host: 'a.example.com', gateway: { name: 'front' } } }),
];
