import { built, scratch } from '../support/synth';

const withFile =
  (name, more = {}) =>
  (chart) =>
    built(chart, { files: [scratch({ [name]: 'A=hunter2', ...more })] });

export const mistakes = ['.env', 'conf/.env.production', '.aws/credentials', 'id_ed25519'].map((name) =>
  withFile(name),
);

export const nearCases = [
  withFile('.env.example'),
  withFile('my.env.py'),
  withFile('.env', { '.dockerignore': '.env' }),
];
