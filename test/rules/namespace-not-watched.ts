import { Submitter } from '../../lib';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [['default'], ['default', 'spark']].map((watchedNamespaces) => [
  job({ submitter: Submitter.kubeflow({ watchedNamespaces }) }),
]);
