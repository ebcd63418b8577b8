import { change } from '../support/cases';

export const mistakes = [change('runs again')];

export const nearCases = [
  change('runs again', true),
  change('runs again', false, { hadFailed: true }),
  change('stays finished'),
  change('starts'),
  change('restarts'),
];
