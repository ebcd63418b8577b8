// Spark's two servers that keep a session open.
import type { Runtime, Settings, SubmitterTraits } from '../model';
import { HADOOP } from './conf';

/** A server has no submitter: its pod is one of our own. */
export const IN_OWN_POD: SubmitterTraits = { name: 'sparkSubmit', title: 'spark-submit', runLabel: 'job-name' };

/** What sets one of them apart. */
export interface SessionServerKind {
  readonly mainClass: string;
  /** The prop with the secret that its clients must bring. */
  readonly secretProp: 'token' | 'password';
  readonly portName: string;
  readonly port: { readonly key: string; readonly usual: number };
  readonly defaults: (runtime: Runtime) => Settings;
}

/** Spark Connect. */
export const CONNECT: SessionServerKind = {
  mainClass: 'org.apache.spark.sql.connect.service.SparkConnectServer',
  secretProp: 'token',
  portName: 'grpc',
  port: { key: 'spark.connect.grpc.binding.port', usual: 15002 },
  // A client always has pyarrow, and would choose Arrow for a plain UDF whether or not the executors have it.
  defaults: ({ arrowUdfs }) => ({
    'spark.sql.execution.pythonUDF.arrow.enabled': arrowUdfs ? false : undefined,
    'spark.sql.execution.pythonUDTF.arrow.enabled': arrowUdfs ? false : undefined,
  }),
};

/** The Thrift server. */
export const THRIFT: SessionServerKind = {
  mainClass: 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2',
  secretProp: 'password',
  portName: 'thrift',
  port: { key: `${HADOOP}hive.server2.thrift.port`, usual: 10000 },
  // Else it acts as whichever user a client names, and no such user exists in the pod.
  defaults: () => ({ [`${HADOOP}hive.server2.enable.doAs`]: false }),
};
