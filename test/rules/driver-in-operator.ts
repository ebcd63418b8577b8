import { written } from '../support/cases';

export const [warnings, nearCases] = ['client', 'cluster'].map((mode) => [written({ mode })]);
