import { JsonPatch } from 'cdk8s';
import { headed, patched, scheduled, template, written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  template({ env: [] }),
  template({ nodeSelecter: {} }),
  template({ securityContext: { readOnlyRootFilesystem: true } }),
  job({ podTemplate: { containers: [] } }),
  scheduled({ sparkConf: {} }),
  written({ drivers: {} }),
  patched(JsonPatch.add('/spec/driver/memmory', '1g')),
];

export const errors = [headed({ sparkConf: {} }), written({ driver: { securityContext: { fsGroup: 185 } } })];

export const warnings = [written({ driver: { template: { spec: { securityContext: { capabilities: {} } } } } })];

export const nearCases = [
  template({ hostAliases: [{ ip: '10.0.0.1', hostnames: ['db'] }] }),
  patched(JsonPatch.add('/spec/batchScheduler', 'volcano')),
];
