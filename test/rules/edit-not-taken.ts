import { change } from '../support/cases';

export const mistakes = [
  change('is refused'),
  change('is refused', true),
  change('ignores the edit'),
  change('keeps its old next run'),
];

export const nearCases = [change('changes from its next run')];
