import type { Construct } from 'constructs';
import { type Contribution, HADOOP } from '../core/contribution';
import { rule } from '../core/findings';
import { found, inspect } from '../core/inspection';
import { dnsLabel } from '../core/names';
import type { ImageContents } from '../core/plan';
import { object, readProps } from '../core/shape';
import type { Runtime } from '../core/versions';
import { networkPolicyFor, serviceAccountFor } from './access';
import { clientPods, uiPort } from './client-driver';
import { sharedLayers } from './defaults';
import { deploymentHead, deploymentSpec, serve } from './deployment';
import { workload, type WorkloadProps } from './props';
import { restartAnnotation } from './referenced';
import { resolve } from './resolve';
import { Workload } from './workload';

/** Props of `SparkConnectServer` and `ThriftServer`. */
export interface SessionServerProps extends WorkloadProps {
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

const shape = object<SessionServerProps>({ ...workload, name: dnsLabel });

const notInImage = rule('server-not-in-image', 'error', 'The image does not have this server: {reason}.', '{instead}.');

interface Kind {
  readonly mainClass: string;
  readonly portName: string;
  readonly portKey: string;
  readonly port: number;
  readonly defaults: (runtime: Runtime) => Contribution['defaults'];
  readonly python?: boolean;
  readonly lacking: (runtime: Runtime, contents: ImageContents) => { reason: string; instead: string } | false;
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
    const layers = [...shared, { props: own ?? {} }];
    const runtime = layers.findLast((layer) => layer.props.image)?.props.image?._runtime;
    const settings = [
      { origin: 'server', defaults: { [kind.portKey]: kind.port, ...(runtime && kind.defaults(runtime)) } },
    ];
    const server = own && resolve<SessionServerProps>(this, identity, layers, settings);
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
    this._finish(server, account, deploymentHead(server), () => {
      const pods = clientPods(server, account, { container, annotations: restartAnnotation(server) });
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
      // A client always has pyarrow, and would choose Arrow for a plain UDF whether or not the executors have it.
      defaults: ({ arrowUdfs }) => ({
        'spark.sql.execution.pythonUDF.arrow.enabled': arrowUdfs ? false : undefined,
        'spark.sql.execution.pythonUDTF.arrow.enabled': arrowUdfs ? false : undefined,
      }),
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
      defaults: () => ({ [`${HADOOP}hive.server2.enable.doAs`]: false }),
      lacking: (_, { hive }) =>
        hive === false && {
          reason: 'the without-hadoop archive has no Hive',
          instead: "Leave the image's hadoopVersion out",
        },
    });
  }
}
