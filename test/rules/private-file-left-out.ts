import { built, scratch } from '../support/synth';

const withFiles = (files) => (chart) => built(chart, { files: [scratch(files)] });

export const warnings = [
  withFiles({ 'conf/.env': 'A=hunter2' }),
  withFiles({ 'tests/test_a.py': 'password = "hunter2"' }),
];

export const nearCases = [withFiles({ '.env': 'A=hunter2', '.dockerignore': '.env' })];
