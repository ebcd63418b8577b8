import type { Misuse } from '../../model';
import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';

const NO_EFFECT = 'so this prop has no effect.';

/** The why and the fix of each mistake that no single declaration can see. */
const MISUSES: Readonly<Record<Misuse['cause'], (detail?: string) => [why: string, fix: string]>> = {
  alluxioMaster: () => ["Alluxio's client needs one way to find its master.", 'List addresses in one of the two.'],
  gcsEndpoint: () => ["Hadoop's own GCS connector has no such setting.", 'Remove it, or use Spark 4.1 or older.'],
  vendedEncryption: (algorithm) => [
    `The store asks for ${algorithm}, and Iceberg's own client would write without it.`,
    'Remove vendedCredentials, or use SSE-S3 or SSE-KMS.',
  ],
  twoPaths: () => ['Spark puts one sub-path in all its links.', 'Give ingress and route the same path.'],
  loginForNobody: () => [
    'The login does not say who may sign in.',
    "Set emailDomains or groups. emailDomains: ['*'] admits everyone whom the provider knows.",
  ],
  loginUnderPath: () => ['oauth2-proxy cannot strip a sub-path.', 'Remove path, and give the server its own host.'],
  onDemand: () => [
    `The job runs only on demand, ${NO_EFFECT}`,
    'Remove it or onDemand. `spark-constructs run` also starts a job that has a schedule.',
  ],
  noSchedule: () => [`The job has no schedule, ${NO_EFFECT}`, 'Remove it, or set schedule.'],
  endlessRun: () => ['A run that keeps failing would block the schedule.', 'Set a number of retries.'],
  noOwnJar: (does = 'checks the password') => [`A prebuilt image lacks the library's jar, which ${does}.`, ADD_OWN_JAR],
  notForSql: () => [
    `The main file is SQL, ${NO_EFFECT}`,
    'Remove it. Declare parameters, and write :name in the file.',
  ],
  noRepository: () => ['A prebuilt base has no repository to push to.', 'Set repository.'],
  basePlatform: () => ['The base is not built for this platform.', "Add it to the base's platform."],
  blank: () => ['The prop has no value.', 'Give it one, or remove it. Write "" for empty text, and {} for no props.'],
  noSuchEntry: (meant) => ['The file has no such entry.', `Name ${meant}.`],
  otherNamespace: (own) => [`The chart that includes this file is for the namespace ${own}.`, 'Remove it.'],
  unreadable: (error) => [`The path cannot be read: ${error}.`, `Correct it. It is relative to ${process.cwd()}.`],
  sameTarget: (target) => [`Another file is also copied to ${target}.`, 'Rename one.'],
  notRequirements: () => ['This is not a requirements file.', "Set pythonProject to the project's folder."],
  otherLock: (file) => [`The build reads uv.lock and poetry.lock, but not ${file}.`, 'Export it to requirements.'],
};

export default rule('error', {
  description: 'A prop is missing, unknown or has an invalid value.',
  propErrors(errors, report) {
    for (const { at, value, ...advice } of errors) report(at, value, advice);
  },
  pendingProps({ value, errorsIn }, report) {
    this.propErrors?.(errorsIn(value), report);
  },
  misuses(misuses, report) {
    for (const { cause, at, value, detail } of misuses) {
      const [why, fix] = MISUSES[cause](detail);
      report(at, value, { why, fix });
    }
  },
  image({ runtime: { minor, javas, scala, scalas }, javaVersion }, report) {
    if (!scalas.includes(scala))
      report('scalaVersion', scala, {
        why: `This Spark is built for Scala ${scalas.join(' and ')} only.`,
        fix: 'Remove it.',
      });
    const advice = { why: `Spark ${minor} does not run on this Java.`, fix: `Use one of ${javas.join(', ')}.` };
    if (javaVersion && !javas.includes(javaVersion)) report('javaVersion', `${javaVersion}`, advice);
  },
});
