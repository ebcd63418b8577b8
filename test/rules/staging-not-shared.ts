import { Committer } from '../../lib';
import { BINDING, hadoop, staging, written } from '../support/cases';
import { job } from '../support/synth';

const stagedOn = (volume) => {
  const mounted = { volumeMounts: [{ name: 'shared', mountPath: '/shared' }] };
  const hadoopConf = { 'fs.s3a.committer.name': 'directory', 'fs.s3a.committer.staging.tmp.path': '/shared/tmp' };
  return written({
    sparkConf: BINDING,
    hadoopConf,
    volumes: [{ name: 'shared', ...volume }],
    driver: mounted,
    executor: mounted,
  });
};

export const mistakes = [
  hadoop({ 'fs.s3a.committer.name': 'directory' }),
  hadoop({ 'fs.s3a.bucket.lake.committer.name': 'partitioned' }),
  stagedOn({ emptyDir: {} }),
];

export const nearCases = [
  job((chart) => ({ committer: Committer.directory({ staging: staging(chart) }) })),
  stagedOn({ persistentVolumeClaim: { claimName: 'nfs' } }),
  hadoop({ 'fs.s3a.committer.name': 'directory', 'fs.defaultFS': 'hdfs://nn:8020' }),
];
