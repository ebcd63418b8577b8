import { rule } from '../rule';

export default rule('error', {
  description: 'Spark writes to /tmp, which has no volume, and the root file system is read-only.',
  fix: 'Mount an emptyDir on /tmp, and one on /opt/spark/work-dir.',
  pod({ workload: { conf }, role, security, container, mountAt }, report) {
    if (security.readOnlyRootFilesystem !== true || mountAt('/tmp')) return;
    const ofConf = ['extraJavaOptions', 'defaultJavaOptions'].map((name) => conf[`spark.${role}.${name}`]);
    const options = [...ofConf, ...(container.env ?? []).map(({ value }) => value)];
    if (!options.some((text) => text?.includes('java.io.tmpdir'))) report(`${role}.securityContext`);
  },
});
