import { conf, headed, written } from '../support/cases';

export const errors = [
  headed({ metadata: { name: 'job', labels: { owner: 'data team' } } }),
  headed({ metadata: { name: 'job', annotations: { 'a/b/c': 'x' } } }),
  written({ executor: { labels: { owner: 'a@example.com' } } }),
  written({ nodeSelector: { pool: 'a,b' } }),
  written({ driver: { template: { metadata: { labels: { a: 'x'.repeat(64) } } } } }),
  conf({ 'spark.kubernetes.executor.label.team': 'a b' }),
];

export const nearCases = [
  written({
    executor: { labels: { 'example.com/id': '{{EXECUTOR_ID}}', a: '' }, annotations: { 'Example.com/a': 'b c' } },
  }),
];
