import { apache } from '../../lib/submitters/apache';
import { kubeflow } from '../../lib/submitters/kubeflow';
import { complaint } from '../support/cases';

const found = (version, ready = true, submitter = kubeflow.traits) => ({
  operator: { submitter, hasCrd: true, found: { ready, version } },
});

export const mistakes = [
  { operator: { submitter: apache.traits, hasCrd: false } },
  { operator: { submitter: kubeflow.traits, hasCrd: true } },
  found('2.5.2', false),
  found('2.0.2'),
  found('v1beta2-1.6.2-3.5.0'),
  complaint('NoStatus', ''),
];

export const nearCases = [found('2.5.2'), found(undefined), found('1.0.0', true, apache.traits)];
