import { fieldsIn, ROLES, textIn } from '../../model';
import type { WorkloadView } from './view';

/** A label, a node selector or an annotation. Only the first two have a value that must be of some form. */
export type Label = { readonly at: string; readonly key: string; readonly value?: string };

const IN_CONF = /^spark\.kubernetes\.(?:(?:driver|executor)\.)?(?:service\.)?(label|node\.selector|annotation)\.(.*)$/s;

function entriesIn(map: unknown, at: string, hasValues = true): Label[] {
  return Object.entries(fieldsIn(map)).map(([key, value]) => ({
    at: `${at}.${key}`,
    key,
    value: hasValues ? textIn(value) : undefined,
  }));
}

/** Those of an object's metadata. */
export function labelsIn(metadata: unknown, at: string): Label[] {
  const { labels, annotations } = fieldsIn(metadata);
  return [...entriesIn(labels, `${at}.labels`), ...entriesIn(annotations, `${at}.annotations`, false)];
}

/** Those that a plan's conf gives its pods, and those of templates that no prop's shape has seen. */
export function labelsOf({ conf, keys, templates }: WorkloadView): Label[] {
  const ofConf = keys.flatMap((at) => {
    const [, kind, key] = IN_CONF.exec(at) ?? [];
    // Spark fills these in.
    const value = kind === 'annotation' ? undefined : conf[at]?.trim().replace(/\{\{(APP|EXECUTOR)_ID\}\}/g, '0');
    return key === undefined ? [] : { at, key, value };
  });
  const ofTemplates = ROLES.flatMap((role) => {
    const { metadata, spec } = fieldsIn(templates?.[role]);
    const at = `${role}.podTemplate`;
    return [
      ...labelsIn(metadata, `${at}.metadata`),
      ...entriesIn(fieldsIn(spec).nodeSelector, `${at}.spec.nodeSelector`),
    ];
  });
  return [...ofConf, ...ofTemplates];
}
