import { template, written } from '../support/cases';

export const mistakes = [written({ sparkVersion: undefined }), template({ containers: [{ env: [{ value: 'a' }] }] })];

export const nearCases = [written(), template({ containers: [{ env: [{ name: 'A' }] }] })];
