import type { RunPolicy, Strings, WorkloadOptions } from '../model';
import * as is from '../model/shapes';
import { type CommonProps, commonShapes } from './common-props';
import { HistoryServer } from './history-server';
import { Catalog } from './parts/catalog';
import { Committer } from './parts/committer';
import { Queue } from './parts/queue';
import { diskShapes, driverShapes, executorShapes } from './pod-shapes';
import { Submitter } from './submitter';

/** Props of everything that has a driver and executors. */
export interface WorkloadProps extends CommonProps, WorkloadOptions {
  /** The server to write the event log for, or `false` to opt out of a shared one. */
  readonly historyServer?: HistoryServer | false;
  /**
   * How writes are committed.
   * @default multipart uploads that the driver completes on S3, manifest on Azure and GCS from Spark 4, and else file
   */
  readonly committer?: Committer;
  /** The Iceberg and Delta tables that it reads and writes. */
  readonly catalogs?: readonly Catalog[];
}

/** How a job is run. */
export interface RunOptions extends RunPolicy {
  /**
   * What starts the driver.
   * @default Submitter.kubeflow()
   */
  readonly submitter?: Submitter;
  /**
   * Where it waits until there is room for all its pods, or `false` to opt out of a shared one.
   * @default it starts at once
   */
  readonly queue?: Queue | false;
}

/** The shapes of `WorkloadProps`. */
export const workloadShapes: is.Shapes<WorkloadProps> = {
  ...commonShapes,
  driver: is.object(driverShapes),
  executor: is.object(executorShapes),
  historyServer: is.shape('a HistoryServer, or false', "new HistoryServer(chart, 'History', { … })", (value) =>
    value === false || value instanceof HistoryServer ? value : undefined,
  ),
  committer: is.instance(Committer, 'Committer.magic()'),
  catalogs: is.list(is.instance(Catalog, 'Catalog.delta()')),
  overwritePartitions: is.flag,
  warehouse: is.folder,
  metastore: is.either({
    uri: { uri: is.metastoreUri },
    size: diskShapes,
  }),
  accelerator: is.shape("'comet', or false", "'comet'", (value) =>
    value === 'comet' || value === false ? value : undefined,
  ),
  checkpointLocation: is.folder,
  jars: is.list(is.file),
  pyFiles: is.list(is.file),
  metrics: is.flagOr(is.object<{ namespace: string }>({ namespace: is.required(is.namespace) })),
  podMonitor: is.flagOr(
    is.object<{ namespace?: string; labels?: Strings }>({ namespace: is.namespace, labels: is.labels }),
  ),
  encrypt: is.flag,
  ipv6: is.flag,
  rbac: is.flag,
};

const runId = is.textThat('at most 20 lower-case letters, digits and "-"', "'2026-01-31'", /^[-a-z0-9]{0,19}[a-z0-9]$/);

const retryCount = is.shape(`a whole number from 0, or 'always'`, "2, without quotes, or 'always'", (value) =>
  is.whole(0)(value, '', []),
);

/** The shapes of `RunOptions`. */
export const runShapes: is.Shapes<RunOptions> = {
  submitter: is.instance(Submitter, 'Submitter.sparkSubmit()'),
  queue: is.shape('a Queue, or false', "Queue.kueue('batch')", (value) =>
    value === false || value instanceof Queue ? value : undefined,
  ),
  retries: (value, ...rest) => (value === 'always' ? value : retryCount(value, ...rest)),
  timeout: is.timeLimit,
  suspend: is.flag,
  runId: (value, ...rest) => runId(typeof value === 'number' ? is.scalar(value, ...rest) : value, ...rest),
  cleanUpAfter: is.duration,
  timeZone: is.text,
  concurrencyPolicy: is.oneOf('Forbid', 'Allow', 'Replace'),
  successfulRunHistoryLimit: is.whole(0),
  failedRunHistoryLimit: is.whole(0),
};
