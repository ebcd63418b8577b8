import { derive, type EnvValue, type Fields, nameOf, type SecretOrConfigMap } from '../model';

/** Text that Kubernetes hands on as it is, where it would expand `$(NAME)` and halve `$$`. */
export function literal(text: string): string {
  return derive(text, (known) => known.replace(/\$(?=[$(])/g, '$$$$'));
}

/** A variable as in a pod spec. */
export function envVar(name: string, value: EnvValue): Fields {
  if (typeof value === 'string') return { name, value: literal(value) };
  const [field, from] = 'secret' in value ? ['secretKeyRef', value.secret] : ['configMapKeyRef', value.configMap];
  return { name, valueFrom: { [field]: { name: nameOf(from), key: value.key } } };
}

/** An entry of `envFrom` as in a pod spec. */
export const envSource = (source: SecretOrConfigMap) =>
  'secret' in source
    ? { secretRef: { name: nameOf(source.secret) } }
    : { configMapRef: { name: nameOf(source.configMap) } };
