import type { Duration } from 'cdk8s';
import type { ISecret } from 'cdk8s-plus-27';
import type { Construct } from 'constructs';
import type { Contribution } from '../core/contribution';
import { mapValues, type Strings, unlessEmpty } from '../core/data';
import { rule } from '../core/findings';
import { found, inspect } from '../core/inspection';
import { annotations, dnsLabel, objectName } from '../core/names';
import { nameOf, reference } from '../core/references';
import { duration, object, readProps, required, textThat, whole } from '../core/shape';
import { seconds } from '../core/units';
import { parseUri, type Uri } from '../core/uri';
import { type Storage, storeFor } from '../storage/storage';
import { networkPolicyFor, objectFor, serviceAccountFor } from './access';
import { driverResources } from './client-driver';
import { type Layer, sharedLayers, type SparkDefaultsProps } from './defaults';
import { deploymentHead, deploymentSpec, serve } from './deployment';
import { CONF_FILE, CONF_FOLDER, historyConf, TEMPLATE_FOLDER } from './history-conf';
import { podTemplate } from './pod';
import { common, type CommonProps, folder, type Resources, resources } from './props';
import { restartAnnotation } from './referenced';
import { resolve, type Resolved } from './resolve';
import { resourceSettings } from './settings';
import { Workload } from './workload';

/** A way in from outside the cluster. The pages have no login, so put one in front with `annotations`. */
export interface HistoryIngress {
  /** The host name. */
  readonly host: string;
  /**
   * A sub-path, as `/history`. The controller must strip it: the annotations for ingress-nginx are written.
   * @default '/'
   */
  readonly path?: string;
  /** The Secret with the TLS certificate, or its name. */
  readonly tlsSecret?: ISecret | string;
  /**
   * The ingress class.
   * @default the cluster's
   */
  readonly className?: string;
  /** Annotations for the controller. */
  readonly annotations?: Strings;
}

/** Props of `HistoryServer`. Its pod requests one CPU unless told otherwise. */
export interface HistoryServerProps extends CommonProps, Resources {
  /** The folder of the event logs, on one of its stores. It is created if it is not there. */
  readonly logDirectory: string;
  /**
   * How long a log is kept.
   * @default for ever
   */
  readonly retention?: Duration;
  /**
   * The most logs to keep. The oldest go first.
   * @default no bound
   */
  readonly maxLogs?: number;
  /**
   * Exposes it.
   * @default reachable only inside the cluster
   */
  readonly ingress?: HistoryIngress;
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

const shape = object<HistoryServerProps>({
  ...common,
  ...resources,
  logDirectory: required(folder),
  retention: duration,
  maxLogs: whole(1),
  name: dnsLabel,
  ingress: object<HistoryIngress>({
    host: required(objectName),
    path: textThat('a path of letters, digits, "-" and "_"', "'/history'", /^(?=\/)(\/[\w-]+)*\/?$/),
    tlsSecret: reference(),
    className: objectName,
    annotations,
  }),
});

const prefixNotStripped = rule(
  'ingress-prefix',
  'warning',
  'Spark puts the sub-path in its links but does not serve under it, and this controller is not told to strip it.',
  "Add the controller's own annotation for that, or give the server a host of its own.",
);

const subPath = (ingress: HistoryIngress | undefined) => ingress?.path?.replace(/\/$/, '') || undefined;
const originOf = ({ tlsSecret, host }: HistoryIngress) => `${tlsSecret ? 'https' : 'http'}://${host}`;

function settingsOf(props: HistoryServerProps): Contribution[] {
  const { retention, maxLogs, ingress } = props;
  return [
    { origin: 'logDirectory', conf: { 'spark.history.fs.logDirectory': props.logDirectory } },
    { origin: 'memory', defaults: { 'spark.driver.memory': '1024m' } },
    ...resourceSettings('driver', props),
    {
      origin: 'retention',
      conf: {
        'spark.history.fs.cleaner.enabled': (retention ?? maxLogs) && true,
        'spark.history.fs.cleaner.maxAge': retention && `${seconds(retention)}s`,
        'spark.history.fs.cleaner.maxNum': maxLogs,
      },
      // With the cleaner on, Spark's own default would delete after a week.
      defaults: { 'spark.history.fs.cleaner.maxAge': maxLogs && '36500d' },
    },
    {
      origin: 'ingress',
      conf: { 'spark.ui.proxyBase': subPath(ingress) },
      defaults: { 'spark.ui.proxyRedirectUri': ingress && subPath(ingress) && originOf(ingress) },
    },
  ];
}

/** Of shared defaults it takes the props that it has, and the conf that it reads. */
function sharedWithServer({ props, shared }: Layer<SparkDefaultsProps>): Layer<CommonProps> {
  const sparkConf = mapValues(props.sparkConf, (value, key) =>
    /^spark\.(hadoop|history)\./.test(key) ? value : undefined,
  );
  return {
    shared,
    props: { ...mapValues({ ...props }, (value, name) => (name in common ? value : undefined)), sparkConf },
  };
}

/** Spark's history server. A job or server that is given it writes its event log there. */
export class HistoryServer extends Workload {
  /** Its address: through the Ingress if it has one, and else inside the cluster. */
  readonly url: string = '';
  /** @internal What a job takes on to log here. */
  readonly _eventLog:
    { contribution: Contribution; through?: { uri: Uri; store: Storage }; namespace?: string } | undefined = undefined;

  constructor(scope: Construct, id: string, props: HistoryServerProps) {
    super(scope, id, props);
    const shared = sharedLayers(this).map(sharedWithServer);
    const own = readProps(this, shape, props);
    const identity = { kind: 'history', submitter: 'client', name: this.name, arguments: [] } as const;
    const server = own && resolve<HistoryServerProps>(this, identity, [...shared, { props: own }], settingsOf(own));
    if (!own || !server) return;

    const uri = parseUri(own.logDirectory);
    const store = uri && storeFor(uri, server.stores);
    this._eventLog = {
      contribution: {
        origin: 'historyServer',
        conf: { 'spark.eventLog.enabled': true, 'spark.eventLog.dir': own.logDirectory },
      },
      through: uri && store && { uri, store },
      namespace: server.namespace,
    };
    const port = Number(server.conf['spark.history.ui.port']) || 18080;
    this.url = own.ingress ? originOf(own.ingress) + (subPath(own.ingress) ?? '') : `http://${this._host}:${port}`;

    const account = serviceAccountFor(server);
    const { template, step } = historyConf(server.conf, server.inputs.driver.env);
    objectFor(server, 'Conf', 'v1', 'ConfigMap', { data: { [CONF_FILE]: template } });
    const container = {
      ...serve(server, { http: port }, { httpGet: { path: '/api/v1/version', port: 'http' } }),
      args: [
        'bash',
        '-c',
        'exec "${SPARK_HOME:-/opt/spark}/bin/spark-class" org.apache.spark.deploy.history.HistoryServer',
      ],
      env: [
        { name: 'SPARK_CONF_DIR', value: CONF_FOLDER },
        { name: 'SPARK_DAEMON_MEMORY', value: server.conf['spark.driver.memory'] },
      ],
      resources: driverResources(server),
    };
    const volumes = [
      { name: 'conf-template', path: TEMPLATE_FOLDER, readOnly: true, source: { configMap: { name: this.name } } },
      { name: 'conf', path: CONF_FOLDER, source: { emptyDir: { medium: 'Memory' } } },
    ];
    networkPolicyFor(server, [port]);
    if (own.ingress) this.expose(server, own.ingress);
    this._finish(server, account, deploymentHead(server), () => {
      const extras = { container, volumes, steps: [step], annotations: restartAnnotation(server, template) };
      const driver = podTemplate(server, 'driver', account, extras);
      return { spec: deploymentSpec(server, driver), pods: { driver } };
    });
  }

  private expose(server: Resolved, ingress: HistoryIngress): void {
    const { host, className, tlsSecret } = ingress;
    const prefix = subPath(ingress);
    const rewrites = prefix && (className ?? 'nginx').includes('nginx');
    if (prefix && !rewrites && !ingress.annotations) inspect(this, [found(prefixNotStripped('ingress.path', prefix))]);
    const nginx = {
      'nginx.ingress.kubernetes.io/use-regex': 'true',
      'nginx.ingress.kubernetes.io/rewrite-target': '/$2',
    };
    const route = rewrites
      ? { path: `${prefix}(/|$)(.*)`, pathType: 'ImplementationSpecific' }
      : { path: prefix ?? '/', pathType: 'Prefix' };
    objectFor(server, 'Ingress', 'networking.k8s.io/v1', 'Ingress', {
      metadata: { annotations: unlessEmpty({ ...(rewrites && nginx), ...ingress.annotations }) },
      spec: {
        ingressClassName: className,
        tls: tlsSecret && [{ hosts: [host], secretName: nameOf(tlsSecret) }],
        rules: [
          { host, http: { paths: [{ ...route, backend: { service: { name: this.name, port: { name: 'http' } } } }] } },
        ],
      },
    });
  }
}
