import { elsewhere, lagging, on } from '../support/cases';

export const mistakes = [elsewhere('4.0.2', lagging)];

export const nearCases = [elsewhere('4.1.4', lagging), on('4.0.2', lagging)];
