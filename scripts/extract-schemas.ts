// Usage: extract-schemas.ts CRD_FILE...
// Writes assets/tables/schemas.json: the field names and types of each version of these CRDs, and of a pod template as the
// current cluster's API server has it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';

interface Schema {
  $ref?: string;
  allOf?: Schema[];
  oneOf?: Schema[];
  type?: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  pattern?: string;
  format?: string;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  'x-kubernetes-int-or-string'?: boolean;
  'x-kubernetes-preserve-unknown-fields'?: boolean;
}
interface Crd {
  spec: {
    group: string;
    names: { kind: string };
    versions: { name: string; served: boolean; schema: { openAPIV3Schema: Schema } }[];
  };
}

const openApi = execFileSync('kubectl', ['get', '--raw', '/openapi/v3/api/v1'], {
  encoding: 'utf8',
  maxBuffer: 2 ** 26,
});
const core = (JSON.parse(openApi) as { components: { schemas: Record<string, Schema> } }).components.schemas;
const structs = new Map<string, number>();

/**
 * A type as text: a primitive, `integer 1..` with its bounds, `a|b|` for an enum, `[]T`, `{}T`, or the index of a struct.
 * "!" marks a required field.
 */
function typeOf(schema: Schema, field = ''): string {
  const reference = (schema.allOf?.[0] ?? schema).$ref?.split('/').pop();
  if (reference)
    return /(Quantity|IntOrString)$/.test(reference) ? quantityOr(reference) : typeOf(core[reference] ?? {});
  // Pod templates are checked against the cluster's own type, wherever they stand.
  if (schema['x-kubernetes-preserve-unknown-fields'] || field === 'podTemplateSpec') return 'any';
  if (schema['x-kubernetes-int-or-string']) return schema.pattern ? 'strict quantity' : 'scalar';
  const { minimum, maximum } =
    schema.format === 'int32' ? { minimum: -(2 ** 31), maximum: 2 ** 31 - 1, ...schema } : schema;
  if (minimum !== undefined) return `${schema.type} ${minimum}..${maximum ?? ''}`;
  if (schema.items) return `[]${typeOf(schema.items)}`;
  if (schema.additionalProperties) return `{}${typeOf(schema.additionalProperties)}`;
  if (!schema.properties)
    return schema.type === 'object' ? 'any' : (schema.enum?.join('|').concat('|') ?? schema.type ?? 'any');
  const fields = Object.entries(schema.properties).map(([name, inner]) => [
    name,
    `${schema.required?.includes(name) ? '!' : ''}${typeOf(inner, name)}`,
  ]);
  const struct = JSON.stringify(Object.fromEntries(fields));
  if (!structs.has(struct)) structs.set(struct, structs.size);
  return `${structs.get(struct)}`;
}
const quantityOr = (name: string) => (name.endsWith('Quantity') ? 'quantity' : 'scalar');

const roots: Record<string, string> = { PodTemplate: typeOf({ $ref: 'io.k8s.api.core.v1.PodTemplateSpec' }) };
for (const file of process.argv.slice(2)) {
  const { group, names, versions } = (load(readFileSync(file, 'utf8')) as Crd).spec;
  for (const { name, schema } of versions.filter(({ served }) => served)) {
    const { required, properties } = schema.openAPIV3Schema;
    // The API server knows these fields of every kind. It ignores a status that is applied.
    const metadata = { $ref: 'io.k8s.apimachinery.pkg.apis.meta.v1.ObjectMeta' };
    const common = { apiVersion: { type: 'string' }, kind: { type: 'string' }, metadata, status: {} };
    roots[`${group}/${name} ${names.kind}`] = typeOf({ required, properties: { ...properties, ...common } });
  }
}
const text = `{"roots":${JSON.stringify(roots)},"structs":[\n${[...structs.keys()].join(',\n')}\n]}\n`;
writeFileSync(join(__dirname, '../assets/tables/schemas.json'), text);
