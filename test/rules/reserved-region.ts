import { store } from '../support/cases';

export const [mistakes, nearCases] = ['auto', 'fr-par'].map((region) => [store({ region })]);
