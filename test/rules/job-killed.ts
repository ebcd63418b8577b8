import { change } from '../support/cases';

export const mistakes = [change('is killed'), change('is killed and runs again')];

export const nearCases = [change('is killed and runs again', true), change('is held')];
