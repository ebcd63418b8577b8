import { join } from 'node:path';
import { built, scratch } from '../support/synth';

const requiring = (line) => (chart) =>
  built(chart, { requirements: join(scratch({ 'a.txt': '-r b.txt', 'b.txt': line }), 'a.txt') });

const lock = 'source = { registry = "https://me:hunter2@example.com/simple" }';

export const mistakes = [
  requiring('--extra-index-url https://me:hunter2@example.com/simple'),
  requiring('a @ git+https://ghp_hunter2hunter2hunter2@example.com/a.git'),
  requiring('git+https://ghp_hunter2hunter2hunter2:x-oauth-basic@example.com/a.git'),
  (chart) => built(chart, { pythonProject: scratch({ 'pyproject.toml': '', 'uv.lock': lock }) }),
];

export const nearCases = [
  requiring('--extra-index-url https://me:${PASSWORD}@example.com/simple'),
  requiring('git+https://${A_LONG_NAME_FOR_THE_TOKEN}:x-oauth-basic@example.com/a.git@v1'),
  requiring('git+https://me@example.com/a.git'),
  requiring('a @ git+https://example.com/a.git@0123456789012345678901234567890123456789'),
];
