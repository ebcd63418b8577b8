import { conf, plain } from '../support/cases';

export const [mistakes, nearCases] = [plain, undefined].map((submitter) => [
  conf({ 'spark.kubernetes.driver.label.team': 'a' }, { submitter }),
]);
