import { itemsIn, textIn } from '../../model';
import { rule } from '../rule';

export default rule('read-only-tmp', 'error', {
  title: 'The root file system is read-only, and /tmp has no volume.',
  why: 'Spark writes to /tmp, and the root is read-only.',
  fix: 'Mount an emptyDir on /tmp, and one on /opt/spark/work-dir.',
  pod({ plan: { conf }, role, security, container, mountAt }, report) {
    if (security.readOnlyRootFilesystem !== true || mountAt('/tmp')) return;
    const ofConf = ['extraJavaOptions', 'defaultJavaOptions'].map((name) => conf[`spark.${role}.${name}`]);
    const options = [...ofConf, ...itemsIn(container.env).map(({ value }) => textIn(value))];
    if (!options.some((text) => text?.includes('java.io.tmpdir'))) report(`${role}.securityContext`);
  },
});
