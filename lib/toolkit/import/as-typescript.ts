// Imported jobs as a cdk8s program.
import { chosen, type Choice } from '../../include/choices';
import { type Fields, isPlain, mapValues } from '../../model';
import { commentsOn, type ImportedDocument } from './document';

const WIDTH = 120;

/** Source text among plain data. */
class Code {
  constructor(readonly text: string) {}
}

const quoted = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`;

/** On one line if that fits. `lead` is the text before it. */
function literalOf(value: unknown, indent = '', lead = ''): string {
  if (value instanceof Code) return value.text.replaceAll('\n', `\n${indent}`);
  if (typeof value === 'string') return quoted(value);
  if (!Array.isArray(value) && !isPlain(value)) return String(value);
  const keyOf = (key: string) => (Array.isArray(value) ? '' : `${/^[a-z_]\w*$/i.test(key) ? key : quoted(key)}: `);
  const items = Object.entries(value).map(([key, item]) => keyOf(key) + literalOf(item, `${indent}  `, keyOf(key)));
  const [open, close] = Array.isArray(value) ? ['[', ']'] : ['{ ', ' }'];
  const line = items.length > 0 ? open + items.join(', ') + close : open.trim() + close.trim();
  if (!line.includes('\n') && (indent + lead + line).length < WIDTH) return line;
  return `${open.trim()}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close.trim()}`;
}

const pascalCase = (name: string) =>
  name.replace(/(?:^|[^a-z\d]+)([a-z\d])/gi, (_, first: string) => first.toUpperCase());

/** Writes statements, and keeps its constants' names apart. */
class Program {
  readonly lines: string[] = [];
  private readonly names = new Set<string>();

  /** Declares a constant. */
  constant(stem: string, expression: (name: string) => string): Code {
    const start = pascalCase(stem)
      .replace(/^\D/, (first) => first.toLowerCase())
      .replace(/^\d/, '_$&');
    let name = start;
    for (let number = 2; this.names.has(name); number++) name = `${start}${number}`;
    this.names.add(name);
    this.lines.push(`const ${name} = ${expression(name)};`);
    return new Code(name);
  }
}

function call(head: string, ...args: unknown[]): string {
  const given = args.filter((one) => one !== undefined);
  const lead = `${head}(${given
    .slice(0, -1)
    .map((one) => `${literalOf(one)}, `)
    .join('')}`;
  return `${lead}${given.length > 0 ? literalOf(given.at(-1), '', lead) : ''})`;
}

function factory(type: string, choice: unknown): Code | undefined {
  if (choice === undefined) return undefined;
  const [word, props] = chosen(choice as Choice);
  return new Code(call(`${type}.${word}`, typeof choice === 'string' ? undefined : props));
}

function addChart(program: Program, { namespace, images, defaults, jobs }: ImportedDocument): void {
  const id = namespace ?? 'spark';
  const chart = program.constant(`${id}-chart`, () =>
    call('new Chart', new Code('app'), id, namespace && { namespace }),
  );
  const constants = new Map<unknown, Code>();
  for (const [name, { reference, ...entry }] of Object.entries(images)) {
    const props = entry.base ? { ...entry, base: constants.get(entry.base) } : entry;
    const head = reference ? 'SparkImage.fromRegistry' : 'new SparkImage';
    constants.set(
      name,
      program.constant(`${name}-image`, (own) => call(head, chart, pascalCase(own), reference, props)),
    );
  }

  const storeOf = (choice: Choice) => {
    const { credentials: given, ...settings }: { credentials?: Fields } = chosen(choice)[1];
    const { secret, ...keys } = given ?? {};
    const text = JSON.stringify(choice);
    const signIn = (own: string) =>
      new Code(
        call(
          'S3Credentials.fromSecretName',
          chart,
          `${pascalCase(own)}Keys`,
          secret,
          Object.keys(keys).length > 0 ? keys : undefined,
        ),
      );
    const make = (own: string) => call('new S3Storage', given ? { ...settings, credentials: signIn(own) } : settings);
    return constants.get(text) ?? constants.set(text, program.constant('store', make)).get(text);
  };
  const inCode = (props: Fields) =>
    mapValues(props, (value, key) => {
      if (key === 'image') return constants.get(value);
      if (key === 'storage') return (value as Choice[]).map(storeOf);
      return /^(submitter|committer|queue)$/.test(key) ? factory(pascalCase(key), value) : value;
    });

  if (defaults) program.lines.push(`\n${call('new SparkDefaults', chart, 'SharedDefaults', inCode(defaults))};`);
  for (const { draft, props } of jobs) {
    const text = call('new SparkApplication', chart, draft.name, { name: draft.name, ...inCode(props) });
    program.lines.push(['', ...commentsOn(draft).map((line) => `// ${line}`)].join('\n'));
    if (draft.accepted.size === 0) program.lines.push(`${text};`);
    const job = draft.accepted.size > 0 && program.constant(`${draft.name}-job`, () => text);
    for (const [finding, why] of draft.accepted) program.lines.push(`${call('acknowledge', job, finding)}; // ${why}`);
  }
  program.lines.push('');
}

const CLASSES = [
  'acknowledge',
  'Committer',
  'Queue',
  'S3Credentials',
  'S3Storage',
  'SparkApplication',
  'SparkDefaults',
  'SparkImage',
  'Submitter',
];

/** The program, with a chart for each namespace. */
export function asTypeScript(documents: readonly ImportedDocument[]): string {
  const program = new Program();
  for (const document of documents) addChart(program, document);
  const body = program.lines.join('\n');
  const used = CLASSES.filter((name) => new RegExp(`(^|[ [])${name}(\\(|\\.\\w+\\()`, 'm').test(body));
  const imports = `import { App, Chart } from 'cdk8s';\nimport { ${used.join(', ')} } from 'spark-constructs';`;
  return `${imports}\n\nconst app = new App();\n\n${body}\napp.synth();\n`;
}
