import { HADOOP, isTrue } from '../../spark';
import { rule } from '../rule';
import { LOOPBACK } from './loopback-address';

const CLUSTER_HOST = /^(https?:\/\/)?([a-z][\w-]*|[\w.-]+\.svc(\.cluster\.local)?)(:\d+)?\/?$/i;

export default rule('error', {
  description: 'S3A puts the bucket in front of the host name, and cluster DNS has no such name.',
  fix: 'Leave pathStyle out. In a manifest, set fs.s3a.path.style.access to true.',
  workload({ conf, hiddenConf, s3a }, report) {
    for (const [at, endpoint] of s3a('endpoint')) {
      const pathStyle = conf[at.replace(/endpoint$/, 'path.style.access')] ?? conf[`${HADOOP}fs.s3a.path.style.access`];
      const unknown = pathStyle === undefined && hiddenConf;
      if (CLUSTER_HOST.test(endpoint) && !LOOPBACK.test(endpoint) && !isTrue(pathStyle) && !unknown)
        report(at, endpoint);
    }
  },
});
