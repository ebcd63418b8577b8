import { written } from '../support/cases';

export const [mistakes, nearCases] = [
  'gcr.io/spark-operator/spark:v3.1.1',
  'example.com/spark-operator/spark:v3.1.1',
].map((image) => [written({ image })]);
