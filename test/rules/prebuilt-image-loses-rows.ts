import { HdfsStorage } from '../../lib';
import { elsewhere } from '../support/cases';
import { job } from '../support/synth';

const prebuilt = (props) => elsewhere('4.1.4', () => props);
const onHdfs = { storage: [new HdfsStorage({ nameNode: 'nn:8020' })], schedule: '@hourly' };

export const errors = [
  prebuilt({ arguments: ['--output=file:///tmp/out'] }),
  prebuilt({ env: { OUTPUT: '/opt/spark/work-dir/out' } }),
  prebuilt({ ...onHdfs, concurrencyPolicy: 'Allow' }),
];

export const nearCases = [
  prebuilt({ arguments: ['/opt/data/in.csv', 's3a://lake/tmp/out'], env: { CACHE: '/tmp/cache' } }),
  prebuilt({ arguments: ['/tmp/out/a'], mounts: { '/tmp/out': { claim: 'shared' } } }),
  prebuilt(onHdfs),
  prebuilt({ schedule: '@hourly', concurrencyPolicy: 'Allow' }),
  job({ ...onHdfs, concurrencyPolicy: 'Allow', arguments: ['/tmp/out'] }),
];
