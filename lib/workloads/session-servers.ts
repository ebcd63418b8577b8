import type { Size } from 'cdk8s';
import type { Construct } from 'constructs';
import { type Contribution, HADOOP } from '../core/contribution';
import { rule } from '../core/findings';
import { found, inspect } from '../core/inspection';
import { dnsLabel, objectName } from '../core/names';
import type { ImageContents } from '../core/plan';
import { either, object, readProps, size, textThat } from '../core/shape';
import { quantity } from '../core/units';
import type { Runtime } from '../core/versions';
import { networkPolicyFor, objectFor, serviceAccountFor } from './access';
import { clientPods, uiPort } from './client-driver';
import { sharedLayers } from './defaults';
import { deploymentHead, deploymentSpec, serve } from './deployment';
import { folder, workload, type WorkloadProps } from './props';
import { restartAnnotation } from './referenced';
import { resolve } from './resolve';
import { Workload } from './workload';

/** Props of `SparkConnectServer` and `ThriftServer`. */
export interface SessionServerProps extends WorkloadProps {
  /**
   * The folder for tables that are made without a location.
   * @default none, so that making such a table fails, and no rows land on a pod's own disk
   */
  readonly warehouse?: string;
  /**
   * Where the list of tables is kept: in a Hive metastore, or on a new claim of this server's own.
   * @default in the pod, so that it is lost on restart. The tables' files stay.
   */
  readonly metastore?: { readonly uri: string } | { readonly size: Size; readonly storageClassName?: string };
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

const shape = object<SessionServerProps>({
  ...workload,
  warehouse: folder,
  metastore: either({
    uri: { uri: textThat("a metastore's URI", "'thrift://metastore:9083'", /^thrift:\/\/\S+$/) },
    size: { size, storageClassName: objectName },
  }),
  name: dnsLabel,
});

const notInImage = rule('server-not-in-image', 'error', 'The image does not have this server: {reason}.', '{instead}.');

interface Kind {
  readonly mainClass: string;
  readonly portName: string;
  readonly portKey: string;
  readonly port: number;
  readonly defaults?: Contribution['defaults'];
  readonly python?: boolean;
  readonly lacking: (runtime: Runtime, contents: ImageContents) => { reason: string; instead: string } | false;
}

const METASTORE = '/var/lib/metastore';

function catalogSettings({ warehouse, metastore }: SessionServerProps): Contribution[] {
  const derby = `jdbc:derby:;databaseName=${METASTORE}/db;create=true`;
  return [
    {
      origin: 'warehouse',
      conf: { 'spark.sql.warehouse.dir': warehouse },
      // The root is read-only. Spark's own default is the pod's disk, where executors' files vanish without an error.
      defaults: { 'spark.sql.warehouse.dir': 'file:/set-the-warehouse-prop' },
    },
    {
      origin: 'metastore',
      conf: metastore && {
        'spark.sql.catalogImplementation': 'hive',
        ...('uri' in metastore
          ? { [`${HADOOP}hive.metastore.uris`]: metastore.uri }
          : { [`${HADOOP}javax.jdo.option.ConnectionURL`]: derby }),
      },
    },
  ];
}

/** A driver that stays up behind a Service. It has no login of its own. */
export abstract class SessionServer extends Workload {
  /** Its address inside the cluster. */
  abstract readonly url: string;
  /** @internal `host:port` inside the cluster. */
  protected readonly _address: string = '';

  /** @internal */
  protected constructor(scope: Construct, id: string, props: SessionServerProps, kind: Kind) {
    super(scope, id, props);
    const shared = sharedLayers(this);
    const own = readProps(this, shape, props ?? {});
    const identity = {
      kind: 'server',
      submitter: 'client',
      name: this.name,
      mainClass: kind.mainClass,
      arguments: [],
    } as const;
    const settings = [
      { origin: 'server', defaults: { [kind.portKey]: kind.port, ...kind.defaults } },
      ...catalogSettings(own ?? {}),
    ];
    const server = own && resolve<SessionServerProps>(this, identity, [...shared, { props: own }], settings);
    if (!server) return;

    server.image._require({ python: kind.python });
    const lacking = kind.lacking(server.runtime, server.image._contents());
    if (lacking) inspect(this, [found(notInImage('image', `Spark ${server.runtime.spark}`, lacking))]);

    const port = Number(server.conf[kind.portKey]) || kind.port;
    this._address = `${this._host}:${port}`;
    const account = serviceAccountFor(server);
    const container = serve(
      server,
      { [kind.portName]: port, ui: uiPort(server) },
      { tcpSocket: { port: kind.portName } },
    );
    networkPolicyFor(server, [port, uiPort(server)]);

    const claim = own.metastore && 'size' in own.metastore ? own.metastore : undefined;
    if (claim) {
      const resources = { requests: { storage: quantity(claim.size) } };
      const spec = { accessModes: ['ReadWriteOnce'], storageClassName: claim.storageClassName, resources };
      objectFor(server, 'Metastore', 'v1', 'PersistentVolumeClaim', { spec });
    }
    const volumes = claim && [
      { name: 'metastore', path: METASTORE, source: { persistentVolumeClaim: { claimName: this.name } } },
    ];
    this._finish(server, account, deploymentHead(server), () => {
      const pods = clientPods(server, account, { container, volumes, annotations: restartAnnotation(server) });
      return { spec: deploymentSpec(server, pods.driver), pods };
    });
  }
}

/** A Spark Connect server, for notebooks and thin clients. */
export class SparkConnectServer extends SessionServer {
  /** What a client in the cluster gives to `SparkSession.builder.remote()`. */
  readonly url = `sc://${this._address}`;

  constructor(scope: Construct, id: string, props: SessionServerProps = {}) {
    super(scope, id, props, {
      mainClass: 'org.apache.spark.sql.connect.service.SparkConnectServer',
      portName: 'grpc',
      portKey: 'spark.connect.grpc.binding.port',
      port: 15002,
      python: true,
      lacking: ({ bundlesConnect, scala, spark }, { built, packages }) =>
        !bundlesConnect &&
        !(built && packages.some((jar) => jar.includes(':spark-connect_'))) && {
          reason: 'Spark bundles it from 4.0',
          instead: `Use Spark 4, or from Spark 3.4 add 'org.apache.spark:spark-connect_${scala}:${spark}' to the image's packages`,
        },
    });
  }
}

/** Spark's Thrift server, for JDBC and ODBC tools. */
export class ThriftServer extends SessionServer {
  /** The JDBC URL inside the cluster. */
  readonly url = `jdbc:hive2://${this._address}`;

  constructor(scope: Construct, id: string, props: SessionServerProps = {}) {
    super(scope, id, props, {
      mainClass: 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2',
      portName: 'thrift',
      portKey: `${HADOOP}hive.server2.thrift.port`,
      port: 10000,
      // Else it acts as whichever user a client names, and no such user exists in the pod.
      defaults: { [`${HADOOP}hive.server2.enable.doAs`]: false },
      lacking: (_, { hive }) =>
        hive === false && {
          reason: 'the without-hadoop archive has no Hive',
          instead: "Leave the image's hadoopVersion out",
        },
    });
  }
}
