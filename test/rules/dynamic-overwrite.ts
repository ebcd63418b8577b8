import { GcsStorage } from '../../lib';
import { BINDING, conf, elsewhere, lagging, on, RAW_DELTA, rest, written } from '../support/cases';

const DYNAMIC = { 'spark.sql.sources.partitionOverwriteMode': 'DYNAMIC' };

export const mistakes = [
  conf({ ...BINDING, ...DYNAMIC }),
  elsewhere('4.1.4', (chart) => ({ ...lagging(chart), sparkConf: DYNAMIC })),
  ...['3.3.4', '3.4.4', '3.5.8', '4.0.2'].map((sparkVersion) =>
    written({ sparkVersion, sparkConf: { ...BINDING, ...DYNAMIC } }),
  ),
  written({ sparkConf: { ...BINDING, ...DYNAMIC, ...RAW_DELTA } }),
];

export const nearCases = [
  conf(DYNAMIC),
  elsewhere('4.0.2', () => ({ sparkConf: DYNAMIC })),
  written({ sparkVersion: '3.5.10', sparkConf: { ...BINDING, ...DYNAMIC } }),
  written({ sparkVersion: '3.3.4', image: 'spark:3.3.4', sparkConf: { ...BINDING, ...DYNAMIC, ...RAW_DELTA } }),
  conf({ ...BINDING, ...DYNAMIC }, { catalogs: [rest()] }),
];

export const errors = [
  on('4.0.2', { sparkConf: { ...BINDING, ...DYNAMIC }, storage: [new GcsStorage()], catalogs: [rest()] }),
];
