import { conf } from '../support/cases';

export const [mistakes, nearCases] = [true, false].map((value) => [conf({ 'spark.shuffle.service.enabled': value })]);
