// Settings that make a write fail where it would lose rows: on a pod's own disk, or by renames on an eventually consistent store.
import type { Contribution, Strings, WorkloadOptions } from '../model';
import { HADOOP, OURS, PLUGINS_KEY, runsAlone } from '../spark';
import type { Store } from '../storage/store';

const RDD_COMMITTER = `${HADOOP}mapred.output.committer.class`;
const FOR_SCHEME = `${HADOOP}mapreduce.outputcommitter.factory.scheme.`;

/** In an image with the library's own jar, each kind of write finds out for itself. */
export const OWN_GUARDS: Contribution = {
  origin: 'spark-constructs',
  defaults: {
    'spark.sql.streaming.commitProtocolClass': OURS.streamProtocol,
    [RDD_COMMITTER]: OURS.rddCommitter,
    [`${FOR_SCHEME}file`]: OURS.localCommitters,
    // Hadoop looks under this name for a path with no scheme.
    [`${FOR_SCHEME}null`]: OURS.localCommitters,
  },
  // Delta may come by `packages` or raw conf too, so the plugin itself looks for it.
  append: { [PLUGINS_KEY]: OURS.deltaLogStores },
};

/** Whether the executors may have a folder in common with the driver. */
export function mayShareFolder(props: WorkloadOptions, conf: Strings, parts: readonly Contribution[]): boolean {
  const options = [props, props.executor ?? {}];
  const mounts = options.flatMap(({ mounts = {} }) => Object.values(mounts));
  const volumes = parts.flatMap(({ volumes = [] }) => volumes);
  return (
    runsAlone(conf) ||
    options.some(({ podTemplate }) => podTemplate) ||
    mounts.some((mount) => 'claim' in mount || 'volume' in mount) ||
    volumes.some(({ source, driverOnly }) => 'persistentVolumeClaim' in source && !driverOnly) ||
    Object.keys(conf).some((key) => key.startsWith('spark.kubernetes.executor.volumes.'))
  );
}

/**
 * In a prebuilt image, conf can only name a class that does not exist, so the name is the message. That is done
 * only where every such write would go wrong.
 */
export function confGuards(shares: boolean, writable: readonly Store[]): Contribution {
  const noneConsistent = writable.length > 0 && writable.every((store) => store.isEventuallyConsistent);
  return {
    origin: 'spark-constructs',
    defaults: {
      [`${FOR_SCHEME}file`]: shares ? undefined : 'this.path.is.on.each.pods.own.disk.WriteToAStoreOrAVolumeStorage',
      [RDD_COMMITTER]: noneConsistent
        ? 'this.write.would.rename.where.listings.lag.PutAnApplicationImageOnTop'
        : undefined,
    },
  };
}
