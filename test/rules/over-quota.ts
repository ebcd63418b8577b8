import { complaint, podSize } from '../support/cases';

const under = (hard, defaulted = [], limits = {}) => ({
  quota: { name: 'team', hard, defaulted, pods: [podSize('driver', 1, 1, limits), podSize('executor', 3, 2, limits)] },
});

export const mistakes = [
  under({ cpu: 2 }),
  under({ 'requests.cpu': 6 }),
  under({ pods: 3 }),
  under({ 'limits.cpu': 100 }),
  complaint(
    'FailedCreate',
    'pods "a" is forbidden: exceeded quota: team, requested: pods=1, used: pods=3, limited: pods=3',
  ),
];

export const nearCases = [
  under({ 'requests.cpu': 7, pods: 4, memory: 2 ** 32, 'count/secrets': 0 }),
  under({ 'limits.cpu': 100 }, ['cpu']),
  under({ 'limits.cpu': 8 }, [], { cpu: 2 }),
];
