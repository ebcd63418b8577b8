import { conf } from '../support/cases';

export const mistakes = [conf({ 'acme.mode': 1 })];

export const nearCases = [conf({ 'spark.acme.mode': 1 })];
