import { parseUri } from '../../model';
import { PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

export default rule('staging-not-shared', 'error', {
  title: 'The staging committers have no shared volume.',
  why: 'Tasks leave their pending uploads in {path}, which the pods do not share. The job reports success and writes no data.',
  fix: 'Use Committer.{name}({ staging }) or the magic committer. In a manifest, put fs.s3a.committer.staging.tmp.path on a ReadWriteMany PVC that every pod mounts.',
  writes({ plan: { driver, executor, hiddenConf, hasExecutors }, staging, otherDefaultFs, unbound }, report) {
    // Under Spark's own protocol no task writes there, and partial-committer says so.
    if (!hasExecutors || unbound.includes(PROTOCOL_KEY)) return;
    for (const { at, name, folder } of otherDefaultFs ? [] : staging) {
      const uri = parseUri(folder);
      if (uri ? uri.scheme !== 'file' : hiddenConf) continue;
      const path = uri?.path ?? (folder.startsWith('/') ? folder : `/opt/spark/work-dir/${folder}`);
      const isOneClaim = driver.mountAt(path)?.claim === executor.mountAt(path)?.claim;
      if (!driver.shares(path) || !executor.shares(path) || !isOneClaim) report(at, name, { path, name });
    }
  },
});
