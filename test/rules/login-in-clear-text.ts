import { join } from 'node:path';
import { built, scratch } from '../support/synth';

const logins = { 'nexus.corp.example:8081': 'NEXUS', localhost: 'LOCAL' };
const image = (props) => (chart) => built(chart, { logins, ...props });
const requiring = (line) => image({ requirements: join(scratch({ 'r.txt': line }), 'r.txt') });

export const errors = [
  image({ pythonIndex: 'http://nexus.corp.example:8081/simple' }),
  image({ mavenRepositories: ['http://NEXUS.corp.example/maven'] }),
  image({ sparkMirror: 'http://nexus.corp.example/spark' }),
  requiring('--extra-index-url http://nexus.corp.example/simple'),
  requiring('git+http://me:${TOKEN}@git.corp.example/a.git'),
];

export const nearCases = [
  image({ pythonIndex: 'https://nexus.corp.example/simple' }),
  image({ pythonIndex: 'http://localhost:8081/simple' }),
  image({ pythonIndex: 'http://open.corp.example/simple' }),
];
