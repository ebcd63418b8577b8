import { Committer } from '../../lib';
import { job } from '../support/synth';

export const errors = [job({ arguments: ['--in=gs://raw/a'] }), job({ storage: [], committer: Committer.magic() })];

export const nearCases = [job({ arguments: ['s3a://raw/a', 'https://example.com', 'jdbc:postgresql://db/x'] })];
