import type { Construct } from 'constructs';
import type { SecretKey } from '../model';
import * as is from '../model/shapes';
import { sessionRenderer } from '../render/deployment';
import { clusterUrl, resolveSession } from '../resolve/servers';
import { CONNECT, type SessionServerKind, THRIFT } from '../spark';
import { type Stages, Workload } from './workload';
import { type WorkloadProps, workloadShapes } from './workload-props';

/** Props of every server that keeps a session open. */
export interface SessionServerProps extends WorkloadProps {
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

/** Props of `SparkConnectServer`. */
export interface SparkConnectServerProps extends SessionServerProps {
  /**
   * A token that every client must bring. It needs Spark 4.
   * @default none, which is refused until `server-not-authenticated` is acknowledged
   */
  readonly token?: SecretKey;
}

/** Props of `ThriftServer`. */
export interface ThriftServerProps extends SessionServerProps {
  /**
   * A password that every client must bring, with any user name.
   * @default none, which is refused until `server-not-authenticated` is acknowledged
   */
  readonly password?: SecretKey;
}

const shapes = { ...workloadShapes, name: is.dnsLabel };

function stagesOf(kind: SessionServerKind, shape: is.Shape<SessionServerProps>): Stages<SessionServerProps> {
  return { shape, standIn: {}, resolve: (request) => resolveSession(request, kind), renderer: () => sessionRenderer };
}

const connect = stagesOf(CONNECT, is.object<SparkConnectServerProps>({ ...shapes, token: is.secretKey }));
const thrift = stagesOf(THRIFT, is.object<ThriftServerProps>({ ...shapes, password: is.secretKey }));

/** A driver that stays up behind a Service. */
export abstract class SessionServer extends Workload {
  /** Its address inside the cluster. */
  abstract readonly url: string;
}

/** A Spark Connect server, for notebooks and thin clients. */
export class SparkConnectServer extends SessionServer {
  /** What a client in the cluster gives to `SparkSession.builder.remote()`. */
  readonly url = clusterUrl('sc', this._resolution);

  constructor(scope: Construct, id: string, props: SparkConnectServerProps = {}) {
    super(scope, id, props, connect);
    // Its clients' UDFs run in the executors.
    this._image?.root?.require({ python: true });
  }
}

/** Spark's Thrift server, for JDBC and ODBC tools. */
export class ThriftServer extends SessionServer {
  /** The JDBC URL inside the cluster. */
  readonly url = clusterUrl('jdbc:hive2', this._resolution);

  constructor(scope: Construct, id: string, props: ThriftServerProps = {}) {
    super(scope, id, props, thrift);
  }
}
