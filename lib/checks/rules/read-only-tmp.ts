import { rule } from '../rule';

export default rule('read-only-tmp', 'error', {
  why: 'Spark writes to /tmp, and the root is read-only.',
  fix: 'Mount an emptyDir on /tmp, and one on /opt/spark/work-dir.',
  pod({ plan: { conf }, role, security, mountAt }, report) {
    if (security.readOnlyRootFilesystem !== true || mountAt('/tmp')) return;
    const options = `${conf[`spark.${role}.extraJavaOptions`]} ${conf[`spark.${role}.defaultJavaOptions`]}`;
    if (!options.includes('java.io.tmpdir')) report(`${role}.securityContext`);
  },
});
