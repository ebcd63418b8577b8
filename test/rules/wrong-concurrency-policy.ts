import { scheduled } from '../support/cases';

export const errors = ['forbid', undefined].map((concurrencyPolicy) => scheduled({ concurrencyPolicy }));

export const nearCases = [scheduled({ concurrencyPolicy: 'Allow' })];
