import { role, written } from '../support/cases';

export const mistakes = [written({}, ...role('create', 'delete'))];

export const nearCases = [written({}, ...role('create', 'deletecollection')), written({}, ...role('*'))];
