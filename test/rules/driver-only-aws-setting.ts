import { job } from '../support/synth';

export const [mistakes, nearCases] = [{}, { envFrom: [{ configMap: 'aws' }] }].map((executor) => [
  job({ driver: { env: { AWS_REGION: 'eu-west-1' } }, executor }),
]);
