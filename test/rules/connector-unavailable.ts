import { Catalog } from '../../lib';
import { glue, on, rest, within } from '../support/cases';
import { built, declared } from '../support/synth';

export const mistakes = [
  (chart) => built(chart, { connectors: ['swift'] }),
  (chart) => built(chart, { sparkVersion: '4.2.1', connectors: ['iceberg'] }),
  on('4.2.1', { catalogs: [rest()] }),
  on('4.3.0', { catalogs: [Catalog.delta()] }),
  within({ icebergVersion: '1.12.0' }, { catalogs: [glue()] }),
  on('3.5.10', { accelerator: 'comet' }),
  on('4.2.1', { accelerator: 'comet' }),
  within({ cometVersion: '1.0.0' }, { accelerator: 'comet' }),
];

export const nearCases = [
  within({ sparkVersion: '3.5.10', cometVersion: '1.2.0' }, { accelerator: 'comet' }),
  (chart) => built(chart, { sparkVersion: '3.5.10', connectors: ['swift'] }),
  (chart) => declared(chart, { connectors: ['iceberg', 'iceberg-aws'], icebergVersion: '1.12.0' }),
  on('4.2.1', { catalogs: [Catalog.delta()] }),
  within({ sparkVersion: '4.2.1', icebergVersion: '1.13.0' }, { catalogs: [rest()] }),
  within({ sparkVersion: '3.5.10', icebergVersion: '1.12.0' }, { catalogs: [glue()] }),
];
