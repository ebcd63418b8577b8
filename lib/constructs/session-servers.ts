import type { Construct } from 'constructs';
import * as is from '../model/schema';
import { sessionRenderer } from '../render/deployment';
import { clusterUrl, resolveSession } from '../resolve/servers';
import { CONNECT, type SessionServerKind, THRIFT } from '../spark';
import { type Stages, Workload } from './workload';
import { WorkloadProps } from './workload-props';

const server = {
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  name: is.dnsLabel,
};

/** Props of every server that keeps a session open. */
export interface SessionServerProps extends WorkloadProps, is.Props<typeof server> {}
export const SessionServerProps = is.object<SessionServerProps>({ ...WorkloadProps.declared, ...server });

const forConnect = {
  /**
   * A token that every client must bring. It needs Spark 4.
   * @default none, which is refused until `server-not-authenticated` is acknowledged
   */
  token: is.secretKey,
};

/** Props of `SparkConnectServer`. */
export interface SparkConnectServerProps extends SessionServerProps, is.Props<typeof forConnect> {}
export const SparkConnectServerProps = is.object<SparkConnectServerProps>({
  ...SessionServerProps.declared,
  ...forConnect,
});

const forThrift = {
  /**
   * A password that every client must bring, with any user name.
   * @default none, which is refused until `server-not-authenticated` is acknowledged
   */
  password: is.secretKey,
};

/** Props of `ThriftServer`. */
export interface ThriftServerProps extends SessionServerProps, is.Props<typeof forThrift> {}
export const ThriftServerProps = is.object<ThriftServerProps>({ ...SessionServerProps.declared, ...forThrift });

function stagesOf(kind: SessionServerKind, declaration: is.Prop<SessionServerProps>): Stages<SessionServerProps> {
  return {
    declaration,
    placeholder: {},
    resolve: (request) => resolveSession(request, kind),
    renderer: () => sessionRenderer,
  };
}

const connect = stagesOf(CONNECT, SparkConnectServerProps);
const thrift = stagesOf(THRIFT, ThriftServerProps);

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
