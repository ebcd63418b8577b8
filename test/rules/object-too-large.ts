import { written } from '../support/cases';

const ofSize = (bytes) => {
  const withArgument = (text) => written({ arguments: [text] });
  return withArgument('x'.repeat(bytes - JSON.stringify(withArgument('').manifest).length));
};

export const errors = [ofSize(3 * 2 ** 20 + 1)];

export const nearCases = [ofSize(3 * 2 ** 20)];
