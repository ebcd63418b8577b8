import { usage } from '../support/usage';

const files = (count, bytes) => ({ id: 1, place: null, count, bytes });

export const warnings = [
  { usage: usage({ filesRead: files(500, 2 ** 24) }) },
  { usage: usage({ filesWritten: files(500, 2 ** 24) }) },
];

export const nearCases = [{ usage: usage({ filesRead: files(500, 2 ** 35), filesWritten: files(8, 800) }) }];
