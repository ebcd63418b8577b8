// Writes docs/api.md and schema.json from the declarations, and the entries in docs/checks.md from the rules.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReference } from './api-reference';
import { findingReference } from './finding-reference';
import { jsonSchema } from './json-schema';

const docs = join(__dirname, '../docs');

/** Each generated page by its path. A test holds the committed ones to these. */
export function generatedDocs(): Record<string, string> {
  const checks = join(docs, 'checks.md');
  const [prose] = readFileSync(checks, 'utf8').split(/^### /m);
  return {
    [checks]: prose + findingReference(),
    [join(docs, 'api.md')]: apiReference(),
    [join(docs, '../schema.json')]: jsonSchema(),
  };
}

if (require.main === module) for (const [path, text] of Object.entries(generatedDocs())) writeFileSync(path, text);
