import { job } from '../support/synth';

export const [mistakes, nearCases] = [{}, { envFrom: [{ configMap: 'aws' }] }].map((executor) => [
  job({ driver: { env: { AWS_REGION: 'eu-west-1' } }, executor }),
]);

export const errors = [job({ driver: { env: { AWS_ACCESS_KEY_ID: { secret: 'keys', key: 'id' } } } })];
