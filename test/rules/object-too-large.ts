import { conf, plain, written } from '../support/cases';

const ofSize = (bytes) => {
  const withArgument = (text) => written({ arguments: [text] });
  return withArgument('x'.repeat(bytes - JSON.stringify(withArgument('').manifest).length));
};

const withKilobytes = (count, more = {}) =>
  conf(
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`spark.mine.text${index}`, 'x'.repeat(1000)])),
    more,
  );

export const errors = [
  ofSize(3 * 2 ** 20 + 1),
  withKilobytes(270),
  withKilobytes(270, { submitter: plain }),
  withKilobytes(1100, { onDemand: true }),
  conf({}, { arguments: ['x'.repeat(2 ** 17)] }),
];

export const nearCases = [ofSize(3 * 2 ** 20), withKilobytes(240)];
