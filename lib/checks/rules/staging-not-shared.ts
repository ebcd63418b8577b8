import { parseUri } from '../../model';
import { PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: "The pods do not share the staging committer's folder, so the job succeeds and writes no data.",
  fix: 'Use the committer prop. In a manifest, put fs.s3a.committer.staging.tmp.path on a ReadWriteMany PVC that every pod mounts.',
  writes({ workload: { driver, executor, hiddenConf, hasExecutors }, staging, otherDefaultFs, unbound }, report) {
    // Under Spark's own protocol no task writes there, and partial-committer says so.
    if (!hasExecutors || unbound.includes(PROTOCOL_KEY)) return;
    for (const { at, name, folder } of otherDefaultFs ? [] : staging) {
      const uri = parseUri(folder);
      if (uri ? uri.scheme !== 'file' : hiddenConf) continue;
      const path = uri?.path ?? (folder.startsWith('/') ? folder : `/opt/spark/work-dir/${folder}`);
      const isOneClaim = driver.mountAt(path)?.claim === executor.mountAt(path)?.claim;
      if (!driver.shares(path) || !executor.shares(path) || !isOneClaim) report(at, name);
    }
  },
});
