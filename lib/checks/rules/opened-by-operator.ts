import { parseUri } from '../../model';
import { rule } from '../rule';

/** The keys, each with a way that needs no file there. */
const OPENED: readonly (readonly [RegExp, string])[] = [
  [/^spark\.kubernetes\.kerberos\.krb5\.path$/, 'Use spark.kubernetes.kerberos.krb5.configMapName'],
  [/^spark\.kerberos\.keytab$/, 'Use spark.kubernetes.kerberos.tokenSecret.name, or Submitter.sparkSubmit()'],
  [/^spark\.jars\.ivySettings$/, "Put the jars in the image, with SparkImage's packages and mavenRepositories"],
  [/^spark\.kubernetes\.authenticate\.(driver|submission)\.(caCert|clientKey|clientCert)File$/, 'Leave it out'],
  [/^spark\.kubernetes\.(driver|executor)\.podTemplateFile$/, "Put the template in the job's own fields"],
  [/^spark\.kubernetes\.scheduler\.volcano\.podGroupTemplateFile$/, 'Use Queue.volcano(), or batchScheduler'],
];

export default rule('error', {
  description: "spark-submit opens this file in the operator's pod, and not in the job's image.",
  inManifests: 'warning',
  key({ workload: { submitter, isOwn, conf }, at, value }, report) {
    const [, instead] = OPENED.find(([keys]) => keys.test(at)) ?? [];
    if (!instead || !submitter.hasOperator) return;
    const scheme = parseUri(value)?.scheme ?? 'file';
    // Another rule refuses a template file of our own jobs. Ivy's settings are read only if it has work.
    const isIdle =
      (isOwn && at.endsWith('.podTemplateFile')) || (at.endsWith('ivySettings') && !conf['spark.jars.packages']);
    const resolvesInDriver = !submitter.fetchesDependencies && at.endsWith('ivySettings');
    const fix = `${instead}. If the operator has the file, acknowledge this.`;
    if (scheme === 'file' && !isIdle && !resolvesInDriver) report(at, value, { fix });
  },
});
