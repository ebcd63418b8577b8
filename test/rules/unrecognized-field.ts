import { template } from '../support/cases';

export const mistakes = [template({ workloadRef: {} })];

export const nearCases = [template({ runtimeClassName: 'gvisor' })];
