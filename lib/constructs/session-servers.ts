import type { Construct } from 'constructs';
import { dnsLabel } from '../model/props/names';
import { object } from '../model/props/shape';
import { sessionRenderer } from '../render/deployment';
import { clusterUrl, resolveSession } from '../resolve/servers';
import { CONNECT, type SessionServerKind, THRIFT } from '../spark/servers';
import { type Stages, Workload } from './workload';
import { type WorkloadProps, workloadShapes } from './workload-props';

/** Props of `SparkConnectServer` and `ThriftServer`. */
export interface SessionServerProps extends WorkloadProps {
  /**
   * The name of its objects.
   * @default made from the construct's path
   */
  readonly name?: string;
}

const shape = object<SessionServerProps>({ ...workloadShapes, name: dnsLabel });

function stagesOf(kind: SessionServerKind): Stages<SessionServerProps> {
  return { shape, standIn: {}, resolve: (request) => resolveSession(request, kind), renderer: () => sessionRenderer };
}

/** A driver that stays up behind a Service. It has no login of its own. */
export abstract class SessionServer extends Workload {
  /** Its address inside the cluster. */
  abstract readonly url: string;
}

/** A Spark Connect server, for notebooks and thin clients. */
export class SparkConnectServer extends SessionServer {
  /** What a client in the cluster gives to `SparkSession.builder.remote()`. */
  readonly url = clusterUrl('sc', this._resolution);

  constructor(scope: Construct, id: string, props: SessionServerProps = {}) {
    super(scope, id, props, stagesOf(CONNECT));
    // Its clients' UDFs run in the executors.
    this._image?.require({ python: true });
  }
}

/** Spark's Thrift server, for JDBC and ODBC tools. */
export class ThriftServer extends SessionServer {
  /** The JDBC URL inside the cluster. */
  readonly url = clusterUrl('jdbc:hive2', this._resolution);

  constructor(scope: Construct, id: string, props: SessionServerProps = {}) {
    super(scope, id, props, stagesOf(THRIFT));
  }
}
