import { Duration } from 'cdk8s';
import { Submitter } from '../../lib';
import { job } from '../support/synth';

export const mistakes = [job({ cleanUpAfter: Duration.hours(1) })];

export const nearCases = [
  job({ cleanUpAfter: Duration.hours(1), schedule: '@daily' }),
  job({ cleanUpAfter: Duration.hours(1), submitter: Submitter.apache() }),
];
