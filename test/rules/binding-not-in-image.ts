import { BINDING } from '../support/cases';
import { declared, job } from '../support/synth';

export const [mistakes, nearCases] = [[[]], [['s3']]].map(([connectors]) => [
  job((chart) => ({ image: declared(chart, { connectors }), storage: [], sparkConf: BINDING })),
]);
