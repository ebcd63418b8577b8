import type { PodTemplate, Strings } from '../../model';
import type { WorkloadView } from './view';

/** A label, a node selector or an annotation. Only the first two have a value that must be of some form. */
export type Label = { readonly at: string; readonly key: string; readonly value?: string };

const IN_CONF = /^spark\.kubernetes\.(?:(?:driver|executor)\.)?(?:service\.)?(label|node\.selector|annotation)\.(.*)$/s;

/** The labels of an object or a pod template at some path. */
export function labelsIn({ metadata, spec }: PodTemplate, prefix = ''): Label[] {
  const entries = (at: string, map: Partial<Strings> = {}) =>
    Object.entries(map).map(([key, value]) => ({ at: `${prefix}${at}.${key}`, key, value }));
  return [
    ...entries('metadata.labels', metadata?.labels),
    ...entries('metadata.annotations', metadata?.annotations).map(({ at, key }) => ({ at, key })),
    ...entries('spec.nodeSelector', spec?.nodeSelector),
  ];
}

/** The labels that conf gives a workload's pods. */
export function labelsInConf({ conf, keys }: WorkloadView): Label[] {
  return keys.flatMap((at) => {
    const [, kind, key] = IN_CONF.exec(at) ?? [];
    // Spark fills these in.
    const value = kind === 'annotation' ? undefined : conf[at]?.trim().replace(/\{\{(APP|EXECUTOR)_ID\}\}/g, '0');
    return key === undefined ? [] : { at, key, value };
  });
}
