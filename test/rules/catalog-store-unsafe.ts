import { Catalog, S3Storage, SwiftStorage, VolumeStorage } from '../../lib';
import { jdbc, lagging, on, rawIceberg, secret, within } from '../support/cases';
import { job } from '../support/synth';

const swift = new SwiftStorage({ authUrl: 'https://keystone/v2.0', tenant: 't', username: 'u', password: secret });
const hadoopCatalog = (warehouse) =>
  within({ connectors: ['iceberg'] }, { sparkConf: rawIceberg({ type: 'hadoop', warehouse }) });
const volume = [new VolumeStorage({ claim: 'shared', path: '/mnt/shared' })];

export const errors = [
  job((chart) => ({ ...lagging(chart), catalogs: [Catalog.delta()] })),
  on('3.5.10', { storage: [new S3Storage(), swift], catalogs: [Catalog.delta()] }),
  job({ catalogs: [Catalog.delta()], warehouse: '/tmp/tables' }),
  job({ catalogs: [jdbc({ warehouse: '/tmp/tables' })] }),
  hadoopCatalog('s3a://lake/tables'),
];

export const nearCases = [
  job((chart) => ({ ...lagging(chart), catalogs: [jdbc()] })),
  job({
    storage: volume,
    catalogs: [jdbc({ warehouse: '/mnt/shared/db' }), Catalog.delta()],
    warehouse: '/mnt/shared/delta',
  }),
  hadoopCatalog('hdfs://nn/tables'),
];
