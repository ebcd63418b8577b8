// Writes docs/api.md and schema.json from the declarations, and the catalogue in docs/checks.md from the rules.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReference } from './api-reference';
import { jsonSchema } from './json-schema';
import { RULES } from '../lib/checks/catalogue';

const docs = join(__dirname, '../docs');
const cell = (text: string) => text.replace(/(?<!\$)\{(\w+)\}/g, '‹$1›').replace(/[|*<$]/g, '\\$&');

/** Each generated page by its path. A test holds the committed ones to these. */
export function generatedDocs(): Record<string, string> {
  const rows = [...RULES.values()]
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map(
      ({ id, severity, inManifests, description, fix = '' }) =>
        `| [\`${id}\`](../lib/checks/rules/${id}.ts) | ${severity}${inManifests ? `; ${inManifests} in a manifest` : ''} | ${cell(description)} | ${cell(fix)} |\n`,
    );
  const checks = join(docs, 'checks.md');
  const header = '| id | severity | what it finds | why | fix |\n|---|---|---|---|---|\n';
  const [prose] = readFileSync(checks, 'utf8').split(header);
  return {
    [checks]: prose + header + rows.join(''),
    [join(docs, 'api.md')]: apiReference(),
    [join(docs, '../schema.json')]: jsonSchema(),
  };
}

if (require.main === module) for (const [path, text] of Object.entries(generatedDocs())) writeFileSync(path, text);
