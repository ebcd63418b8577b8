import { HistoryServer, S3Storage, SparkApplication } from '../../lib';
import { built, job } from '../support/synth';

const other = (chart) => ({ name: 'other', image: built(chart), storage: [new S3Storage()] });
const after = (make) => (chart) => {
  const first = make(chart);
  job()(chart).node.addDependency(first);
};

export const errors = [
  after(
    (chart) => new SparkApplication(chart, 'Other', { ...other(chart), mainApplicationFile: '/opt/spark/app/a.py' }),
  ),
];

export const nearCases = [
  after((chart) => new HistoryServer(chart, 'Other', { ...other(chart), logDirectory: 's3a://lake/events' })),
];
