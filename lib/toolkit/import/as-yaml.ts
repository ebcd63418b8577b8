// Imported jobs as a spark.yaml.
import { dump } from 'js-yaml';
import type { Fields } from '../../model';
import { commentsOn, type ImportedDocument } from './document';

const HEAD = '# yaml-language-server: $schema=node_modules/spark-constructs/schema.json\n';

const yamlOf = (data: Fields) => dump(data, { lineWidth: -1, noRefs: true, skipInvalid: true });
const indented = (text: string) => text.replace(/(?<=^|\n)(?=[^\n])/g, '  ');

function jobOf({ draft, props }: ImportedDocument['jobs'][number]): string {
  const comments = commentsOn(draft).map((line) => `# ${line}\n`);
  const accepted = [...draft.accepted].map(([id, why]) => `    - ${id} # ${why}\n`);
  const acknowledge = accepted.length > 0 ? ['  acknowledge:\n', ...accepted] : [];
  return indented([...comments, yamlOf({ [draft.name]: props }), ...acknowledge].join(''));
}

function textOf({ namespace, images, defaults, jobs }: ImportedDocument): string {
  const sections = Object.entries({ namespace, images, defaults }).filter(([, value]) => value);
  return [...sections.map(([key, value]) => yamlOf({ [key]: value })), `jobs:\n${jobs.map(jobOf).join('\n')}`].join(
    '\n',
  );
}

/** The file, with a document for each namespace. */
export const asYaml = (documents: readonly ImportedDocument[]) => HEAD + documents.map(textOf).join('\n---\n');
