import { conf } from '../support/cases';

export const [mistakes, nearCases] = [false, true].map((value) => [
  conf({ 'spark.sql.fromJsonForceNullableSchema': value }),
]);
