import { RunPolicy } from '../model/props/job';
import { WorkloadOptions } from '../model/props/workload';
import * as is from '../model/schema';
import { CommonProps } from './common-props';
import { HistoryServer } from './history-server';
import { Catalog } from './parts/catalog';
import { Committer } from './parts/committer';
import { Queue } from './parts/queue';
import { Submitter } from './submitter';

/** `false` opts out of what the shared defaults give. */
const orFalse = <T>(prop: is.Prop<T>) => is.either<T | false>(prop, is.oneOf(false));

const parts = {
  /** The server to write the event log for, or `false` to opt out of a shared one. */
  historyServer: orFalse(is.instance(HistoryServer, "new HistoryServer(chart, 'History', { … })")),
  /**
   * How writes are committed.
   * @default multipart uploads that the driver completes on S3, manifest on Azure and GCS from Spark 4, and else file
   */
  committer: is.instance(Committer, 'Committer.magic()'),
  /** The Iceberg and Delta tables that it reads and writes. */
  catalogs: is.list(is.instance(Catalog, 'Catalog.delta()')),
};

/** Props of everything that has a driver and executors. */
export interface WorkloadProps extends CommonProps, WorkloadOptions, is.Props<typeof parts> {}
export const WorkloadProps = is.object<WorkloadProps>({
  ...CommonProps.declared,
  ...WorkloadOptions.declared,
  ...parts,
});

const run = {
  /**
   * What starts the driver.
   * @default Submitter.kubeflow()
   */
  submitter: is.instance(Submitter, 'Submitter.sparkSubmit()'),
  /**
   * Where it waits until there is room for all its pods, or `false` to opt out of a shared one.
   * @default it starts at once
   */
  queue: orFalse(is.instance(Queue, "Queue.kueue('batch')")),
};

/** How a job is run. */
export interface RunOptions extends RunPolicy, is.Props<typeof run> {}
export const RunOptions = is.object<RunOptions>({ ...RunPolicy.declared, ...run });
