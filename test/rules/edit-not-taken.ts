import { change } from '../support/cases';

export const mistakes = [
  change('is refused'),
  change('is refused', true),
  change('stays finished', false, { isRefused: true }),
  change('ignores the edit'),
  change('keeps its old next run'),
];

export const nearCases = [change('changes from its next run'), change('stays finished')];
