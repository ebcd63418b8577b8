// Gives a container's JVMs our options, beside those that the user gives them in any way.
import type { Container, Fields, PodTemplate } from '../../model';

const VARIABLE = 'JAVA_TOOL_OPTIONS';
/** Holds the user's options where they come from a Secret or ConfigMap. Kubernetes fills it in. */
const GIVEN = 'GIVEN_JAVA_TOOL_OPTIONS';
/** Read from Java 9 on. */
const SECOND = 'JDK_JAVA_OPTIONS';

/** Our options, and what is known of the JVMs that get them. */
interface JavaOptions {
  readonly options: string;
  /** The oldest release that the image may have. */
  readonly java: number;
  /** Spark conf sets the variable too, which wins over a pod template. */
  readonly inConf: boolean;
}

/** Whether conf sets the variable, for either role. */
export function setsJavaOptions(conf: Fields): boolean {
  return `spark.executorEnv.${VARIABLE}` in conf || `spark.kubernetes.driverEnv.${VARIABLE}` in conf;
}

function environment(container: Container, { options, java, inConf }: JavaOptions): Container['env'] {
  const { env = [] } = container;
  const named = (wanted: string) => env.find(({ name }) => name === wanted);
  const given = named(VARIABLE);
  // A variable that cannot be seen from here cannot be joined either.
  const unseen = inConf || (container.envFrom && !given);
  if (unseen && java > 8 && !named(SECOND)) return [...env, { name: SECOND, value: options }];

  const others = env.filter((entry) => entry !== given);
  if (given?.valueFrom)
    return [...others, { ...given, name: GIVEN }, { name: VARIABLE, value: `${options} $(${GIVEN})` }];
  return [...others, { name: VARIABLE, value: given?.value ? `${options} ${given.value}` : options }];
}

/** A pod template in which the containers of these names have our options before their own. */
export function withJavaOptions(pod: PodTemplate, names: readonly unknown[], options: JavaOptions): PodTemplate {
  const given = (containers?: readonly Container[]) =>
    containers?.map((one) => (names.includes(one.name) ? { ...one, env: environment(one, options) } : one));
  const { containers, initContainers } = pod.spec ?? {};
  return { ...pod, spec: { ...pod.spec, containers: given(containers), initContainers: given(initContainers) } };
}
