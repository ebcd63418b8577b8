import { Submitter } from '../../lib';
import { on } from '../support/cases';

export const [mistakes, nearCases] = ['3.5.10', '4.0.2'].map((version) => [
  on(version, { submitter: Submitter.apache() }),
]);
