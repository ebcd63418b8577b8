import { change } from '../support/cases';

export const mistakes = [change('runs again')];

export const nearCases = [change('runs again', true), change('starts'), change('restarts')];
