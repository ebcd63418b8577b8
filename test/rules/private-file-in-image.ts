import { join } from 'node:path';
import { built, scratch } from '../support/synth';

const naming = (named, files) => (chart) => built(chart, { files: [join(scratch(files), named)] });

export const errors = [
  naming('.env', { '.env': 'A=hunter2' }),
  naming('local.yaml', { 'local.yaml': 'a: hunter2', '.gitignore': 'local.*' }),
  naming('jobs', { 'jobs/a.py': 'df.write.option("password", "hunter2").save()' }),
  naming('jobs', { 'jobs/.env': 'A=hunter2', 'jobs/.dockerignore': '!.env' }),
  (chart) => built(chart, { mavenProject: scratch({ 'pom.xml': '<db.password>hunter2</db.password>' }) }),
];

export const nearCases = [
  naming('.env.example', { '.env.example': 'PASSWORD=' }),
  naming('my.env.py', { 'my.env.py': '' }),
  naming('build/conf.yaml', { 'build/conf.yaml': 'a: b', '.gitignore': 'build/' }),
];
