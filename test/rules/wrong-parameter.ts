import { job } from '../support/synth';

const having = (parameter, more = {}) => job({ parameters: { one: parameter }, ...more });

export const errors = [
  ...['2026-02-30', '31.01.2026', '2026-1-1', 'tomorrow', ''].map((value) => having({ type: 'date', default: value })),
  having({ type: 'number', default: '1,000' }),
  having({ type: 'date' }, { schedule: '@daily' }),
  having({}),
];

export const nearCases = [
  having({ type: 'date', default: '2024-02-29' }, { timeZone: 'Europe/Paris' }),
  having({ type: 'number', default: -0.5 }),
  having({ default: '' }),
  having({ type: 'date' }, { onDemand: true, timeZone: 'Asia/Tokyo' }),
];
