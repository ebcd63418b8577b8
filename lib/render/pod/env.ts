import { type EnvValue, type Fields, literal, nameOf, type SecretOrConfigMap } from '../../model';

/** A variable as in a pod spec. */
export function envVar(name: string, value: EnvValue): Fields {
  if (typeof value === 'string') return { name, value: literal(value) };
  if ('field' in value) return fromPod(name, value.field);
  const [field, from] = 'secret' in value ? ['secretKeyRef', value.secret] : ['configMapKeyRef', value.configMap];
  return { name, valueFrom: { [field]: { name: nameOf(from), key: value.key } } };
}

/** An entry of `envFrom` as in a pod spec. */
export const envSource = (source: SecretOrConfigMap) =>
  'secret' in source
    ? { secretRef: { name: nameOf(source.secret) } }
    : { configMapRef: { name: nameOf(source.configMap) } };

/** A variable with one of the pod's own fields. */
export const fromPod = (name: string, fieldPath: string) => ({ name, valueFrom: { fieldRef: { fieldPath } } });
