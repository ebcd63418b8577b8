import { Submitter } from '../../lib';
import { DIAMOND, workflow } from '../support/workflows';

const day = (value) => ({ parameters: { day: { type: 'date', default: value } } });

export const errors = [
  workflow({ a: 'c', b: 'a', c: 'b' }),
  workflow({ a: 'a' }),
  workflow({ a: 'b' }),
  workflow({ a: '', again: '' }),
  workflow({ a: '' }, {}, { a: { onDemand: false } }),
  workflow({ a: '' }, {}, { a: { submitter: Submitter.apache() } }),
  workflow({ a: '' }, day('today')),
  workflow({ a: '' }, { parameters: { day: { default: 'today' } } }, { a: day('today') }),
  workflow(DIAMOND, {}, { a: day('today'), b: day('yesterday') }),
  workflow({ a: '' }, {}, { a: { parameters: { text: { default: '{{workflow.uid}}' } } } }),
];

export const nearCases = [
  workflow({ d: 'bc', b: 'a', c: 'a', a: '' }),
  workflow(DIAMOND, { schedule: '@daily', ...day('today') }, { a: day(undefined), b: day('yesterday') }),
];
