// 1,000 objects through SparkStack, or the same resources written straight in Pulumi.
const k8s = require('@pulumi/kubernetes');
const { side, objects } = require(`${process.cwd()}/side.json`);

if (side === 'ours') {
  const { SparkStack } = require('../build/pulumi');
  new SparkStack('lake0', { namespace: 'default', define: (chart) => require('./jobs').defineJobs(chart, 250) });
} else {
  const classes = {
    ServiceAccount: k8s.core.v1.ServiceAccount,
    Role: k8s.rbac.v1.Role,
    RoleBinding: k8s.rbac.v1.RoleBinding,
  };
  const made = {};
  for (const object of require(objects)) {
    const { kind, metadata } = object;
    const dependsOn = {
      RoleBinding: [made.ServiceAccount, made.Role],
      SparkApplication: [made.ServiceAccount, made.RoleBinding],
    }[kind];
    made[kind] = new (classes[kind] ?? k8s.apiextensions.CustomResource)(metadata.name, object, { dependsOn });
  }
}
