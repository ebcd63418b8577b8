// A Job whose pod has all that a job's driver has, and waits for someone to start a shell in it.
import {
  containerName,
  type Fields,
  type KubeObject,
  literal,
  mapValues,
  MARKS,
  type PodTemplate,
  SHELL_ROLE,
  type Strings,
  type WorkloadSpec,
} from '../../model';
import { asciiJson, driverResources, MASTER, placementIn, wiringOf } from '../../render/client-driver';
import { scriptOf } from '../../render/pod/init-steps';
import { overlaid } from '../../render/pod/overlay';
import { withNativeSidecars } from '../../render/pod/sidecars';
import { CHECKPOINTS_KEY, DRIVER_MASTER_KEY, isElastic, propertiesOf } from '../../spark';

const TEMPLATE_FILE = '/tmp/executor.json';

/** The pod ends once nobody has touched this file for two minutes, so it goes even if the command line is killed. */
export const ALIVE_FILE = '/tmp/shell-is-open';

const WAIT = `printf %s "$SPARK_EXECUTOR_TEMPLATE" >${TEMPLATE_FILE}; touch ${ALIVE_FILE}
while find ${ALIVE_FILE} -mmin -2 | grep -q .; do sleep 5; done`;

/** The arguments that run a command with the conf in `SPARK_DEFAULTS`. */
export const withConf = (command: readonly string[]) => ['bash', '-c', scriptOf('with-conf'), 'with-conf', ...command];

/** What a shell takes from its job. */
interface Source extends Pick<WorkloadSpec, 'conf' | 'language'> {
  readonly image: string;
  readonly driver: PodTemplate;
  readonly executor: PodTemplate;
}

/** A shell is idle most of the time, writes no event log, and must not take the checkpoints of the job's streams. */
function confOfShell(name: string, conf: Strings): Strings {
  const elastic = {
    'spark.dynamicAllocation.enabled': 'true',
    'spark.dynamicAllocation.shuffleTracking.enabled': 'true',
    'spark.dynamicAllocation.maxExecutors': conf['spark.executor.instances'] ?? '2',
    'spark.executor.instances': '1',
  };
  const isKept = (key: string) => key !== CHECKPOINTS_KEY && !/^spark\.(eventLog\.|app\.id$)/.test(key);
  return {
    ...mapValues(conf, (value, key) => (isKept(key) ? value : undefined)),
    ...(!isElastic(conf) && !conf[DRIVER_MASTER_KEY] && elastic),
    'spark.app.name': name,
    'spark.master': conf[DRIVER_MASTER_KEY] ?? MASTER,
  };
}

/** Without the job's deadline and its place in a queue, and without waiting for the job's own drivers. */
function podOfShell({ metadata, spec }: PodTemplate): PodTemplate {
  const { activeDeadlineSeconds, schedulerName, initContainers, ...rest } = spec ?? {};
  const unqueued = (map?: Readonly<Record<string, string | undefined>>) =>
    mapValues(map, (value, key) => (/yunikorn|volcano|^scheduling\./.test(key) ? undefined : value));
  return {
    metadata: { labels: unqueued(metadata?.labels), annotations: unqueued(metadata?.annotations) },
    spec: { ...rest, initContainers: initContainers?.filter(({ name }) => name !== 'await-other-drivers') },
  };
}

/** The Job. */
export function shellObject(name: string, namespace: string, source: Source): KubeObject {
  const { conf, image } = source;
  const wiring = wiringOf(image, TEMPLATE_FILE);
  const own = mapValues(confOfShell(name, conf), (value, key) => (key in wiring.conf ? undefined : value));
  const wired = propertiesOf({ ...wiring.conf, 'spark.driver.bindAddress': '$(SPARK_DRIVER_BIND_ADDRESS)' });
  const env = [
    ...wiring.env,
    { name: 'SPARK_DEFAULTS', value: literal(propertiesOf(own)) + wired },
    {
      name: 'SPARK_EXECUTOR_TEMPLATE',
      value: literal(asciiJson({ apiVersion: 'v1', kind: 'Pod', ...podOfShell(source.executor) })),
    },
  ];
  const container = {
    name: containerName('driver'),
    args: ['bash', '-c', WAIT],
    env,
    resources: driverResources(source),
  };
  const spec: Fields = {
    ...placementIn(conf),
    containers: [container],
    restartPolicy: 'Never',
    terminationGracePeriodSeconds: 1,
  };
  const pod = overlaid(
    podOfShell(source.driver),
    { metadata: { labels: { [MARKS.role]: SHELL_ROLE } }, spec },
    'driver',
  );
  const job = { backoffLimit: 0, ttlSecondsAfterFinished: 0, template: withNativeSidecars(pod) };
  return { apiVersion: 'batch/v1', kind: 'Job', metadata: { name, namespace }, spec: job };
}
