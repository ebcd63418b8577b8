import { Submitter } from '../../lib';
import { forApache, headed, template, written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [template({ workloadRef: {} })];

export const errors = [
  job({ submitter: Submitter.apache(), podTemplate: { secret: 'a' } }),
  written({ telemetry: {} }),
  headed({ owner: 'a' }),
  forApache({ driverSpec: { podTemplateSpec: { spec: { workloadRef: {} } } } }),
];

export const warnings = [written({ driver: { template: { spec: { workloadRef: {} } } } })];

export const nearCases = [template({ runtimeClassName: 'gvisor' })];
