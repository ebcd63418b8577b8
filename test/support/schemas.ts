// The operators' CRDs, where they are at hand: in TEST_CRDS, or beside the checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { load } from 'js-yaml';
import { APACHE, run, until } from './cluster';

const CRDS = process.env.TEST_CRDS ?? join(__dirname, '../../../shared/crds');
export const hasCrds = existsSync(CRDS);

/** Has the cluster serve Apache's kind. Without the files, it must do so already. */
export async function installApacheCrd() {
  if (!hasCrds) return;
  await run('kubectl', ['apply', '--server-side', '--filename', join(CRDS, 'spark.apache.org_sparkapplications.yaml')]);
  const isServed = () =>
    run('kubectl', ['get', APACHE]).then(
      () => true,
      () => false,
    );
  await until('the CRD to be served', isServed, 60);
}

/** As strict as `kubectl apply --validate=strict`: a field that the schema lacks is an error. */
function closed(schema) {
  if (schema['x-kubernetes-preserve-unknown-fields']) return {};
  const { properties, items, additionalProperties, format, nullable, ...rest } = schema;
  return {
    ...rest,
    ...(items && { items: closed(items) }),
    ...(additionalProperties && { additionalProperties: closed(additionalProperties) }),
    ...(properties && {
      additionalProperties: false,
      properties: Object.fromEntries(Object.entries(properties).map(([name, inner]) => [name, closed(inner)])),
    }),
  };
}

let validators;

/** What the CRD says against an object's spec. Undefined for a kind that has no CRD. */
export function crdErrors(object) {
  validators ??= new Map(
    readdirSync(CRDS)
      .filter((name) => name.endsWith('applications.yaml'))
      .flatMap((name) => {
        const { group, names, versions } = load(readFileSync(join(CRDS, name), 'utf8')).spec;
        return versions.map(({ name: version, schema }) => {
          let compiled;
          const compile = () =>
            (compiled ??= new Ajv({ strict: false, code: { optimize: false } }).compile(
              closed(schema.openAPIV3Schema.properties.spec),
            ));
          return [`${group}/${version} ${names.kind}`, compile];
        });
      }),
  );
  const validate = validators.get(`${object.apiVersion} ${object.kind}`)?.();
  return validate && (validate(object.spec) ? [] : validate.errors);
}
