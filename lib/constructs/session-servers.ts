import type { Construct } from 'constructs';
import * as is from '../model/shapes';
import { sessionRenderer } from '../render/deployment';
import { clusterUrl, resolveSession } from '../resolve/servers';
import { CONNECT, type SessionServerKind, THRIFT } from '../spark';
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

const shape = is.object<SessionServerProps>({ ...workloadShapes, name: is.dnsLabel });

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
    this._image?.root?.require({ python: true });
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
