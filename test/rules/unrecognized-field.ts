import { forApache, headed, template, written } from '../support/cases';

export const mistakes = [template({ workloadRef: {} })];

export const errors = [
  written({ telemetry: {} }),
  headed({ owner: 'a' }),
  forApache({ driverSpec: { podTemplateSpec: { spec: { workloadRef: {} } } } }),
];

export const warnings = [written({ driver: { template: { spec: { workloadRef: {} } } } })];

export const nearCases = [template({ runtimeClassName: 'gvisor' })];
