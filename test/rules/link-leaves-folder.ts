import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { built, scratch } from '../support/synth';

const linking =
  (link, target, named = 'jobs') =>
  (chart) => {
    const folder = scratch({ 'jobs/a.py': '', 'jobs-old/b.py': '' });
    symlinkSync(target, join(folder, link));
    built(chart, { files: [join(folder, named)] });
  };

export const errors = [linking('jobs/old', '../jobs-old'), linking('jobs/b.py', '../jobs-old/b.py')];

export const nearCases = [linking('jobs/b.py', 'a.py'), linking('current', 'jobs', 'current')];
