import { written } from '../support/cases';

const mode = (value) => ({ name: 'MODE', value });
const twice = (differs) => ({ repeats: [{ at: 'spec.image', lines: [3, 9], differs }] });

export const errors = [
  twice(true),
  written({ executor: { env: [mode('a'), mode('b')] } }),
  written({ driver: { sidecars: [{ name: 'a', env: [mode('a'), mode('a')] }] } }),
];

export const warnings = [twice(false), written({ executor: { env: [mode('a'), mode('a')] } })];

export const nearCases = [written({ driver: { env: [mode('a'), mode('$(MODE),b')] }, executor: { env: [mode('b')] } })];
