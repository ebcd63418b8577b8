// The program, its jars and the paths that it opens, against the image.
import { S3A_FILE_SYSTEM } from '../core/classes';
import { isTrue } from '../core/conf-values';
import { CONNECTORS, connectorFor } from '../core/connectors';
import { HADOOP } from '../core/contribution';
import { nearest, type Problem, rule } from '../core/findings';
import { jarProblems } from '../core/jar-fit';
import { DEPENDENCY_KEYS, type Location } from '../core/locations';
import type { Plan } from '../core/plan';
import { parseUri } from '../core/uri';
import { isShared, mountAt, packagesOf } from './reading';

const missingConnector = rule(
  'missing-connector',
  'error',
  'The image has no {connector} connector, so Hadoop finds no class for this scheme.',
  "Build the image with SparkImage. If it does have the connector, add '{connector}' to connectors in fromRegistry.",
);
const noFileSystem = rule('no-file-system', 'error', '{reason}.', '{instead}.');
const fetchedByOperator = rule(
  'fetched-by-operator',
  'error',
  "spark-submit runs in the operator's pod and fetches it there, where no connector is. The submission fails.",
  "Put the file in the image (SparkImage's files or packages), or use Submitter.sparkSubmit(). The main file itself may be on a store.",
);
const downloads = rule(
  'downloads-at-run-time',
  'warning',
  'Every run downloads these, and fails if the repository is away, or if spark.jars.ivy is not writable where it is submitted.',
  "Put them in SparkImage's packages.",
);
const notLocal = rule(
  'file-not-local',
  'error',
  "Spark looks for a path with no scheme, or with file://, in the operator's pod.",
  'Write local:// before a path in the image.',
);
const notInImage = rule(
  'file-not-in-image',
  'error',
  'No file of the image lands at this path.',
  "Add it to the image's files{hint}.",
);
const wrongProgram = rule('wrong-program', 'error', '{reason}.', '{instead}.');
const imageGone = rule(
  'image-gone',
  'warning',
  'Its publisher has withdrawn it, so only a mirror or a cache can still have it.',
  'Build one with SparkImage, or use apache/spark.',
);
const wrongVersion = rule(
  'image-version',
  'warning',
  'The tag says Spark {tagged}, and sparkVersion says {declared}. Settings and checks follow sparkVersion.',
  'Make the two agree.',
);
const logOnPodDisk = rule(
  'log-not-shared',
  'error',
  "This folder is on the pod's own disk, so no history server can see what a driver writes there.",
  'Use a folder on a store, or under the path of a VolumeStorage.',
);
const warehouseOnPodDisk = rule(
  'warehouse-not-shared',
  'warning',
  "This folder is on each pod's own disk, so a table that is written there fails or loses its rows.",
  'Use a folder on a store, or under the path of a VolumeStorage.',
);
const eventLogUnsure = rule('event-log', 'warning', '{reason}.', '{instead}.');

const BUILT_IN = /^(local|file|https?|ftp|sftp|hdfs|webhdfs|swebhdfs|viewfs|har|ivy|spark)$/;
const GONE: Readonly<Record<string, readonly [reason: string, instead: string]>> = {
  s3: ['Hadoop has no file system for s3://', 'Write s3a://, or add an S3Storage, which serves both'],
  s3n: ['Hadoop has no file system for s3n://', 'Write s3a://'],
  adl: ['adl:// served Data Lake Gen1, which Azure has retired', 'Use abfss:// with AzureStorage'],
  swift: [
    "This Spark's Hadoop has no Swift connector",
    "Use Swift's S3 API: s3a:// with new S3Storage({ endpoint, eventuallyConsistent: true })",
  ],
  wasb: ["This Spark's Hadoop has no wasb://", 'Use abfs://'],
  wasbs: ["This Spark's Hadoop has no wasbs://", 'Use abfss://'],
  gcs: ['Hadoop has no file system for gcs://', 'Write gs://'],
};

function schemeProblem(plan: Plan, at: string, scheme: string, shown: string): Problem | undefined {
  const { runtime, contents, conf } = plan;
  if (!runtime || BUILT_IN.test(scheme)) return undefined;
  const named = conf[`${HADOOP}fs.${scheme}.impl`];
  // S3A serves s3:// only when told to.
  const connector = scheme === 's3' && named !== S3A_FILE_SYSTEM ? undefined : connectorFor(scheme, runtime);
  if (connector) {
    if (!contents || contents.connectors.includes(connector)) return undefined;
    const artifacts = CONNECTORS[connector].jars(runtime).map((jar) => jar.split(':')[1] ?? '');
    const main = artifacts.find((name) => !name.startsWith('spark-')) ?? '';
    const brought = [...packagesOf(plan), conf['spark.jars'] ?? ''].some(
      (jar) => jar.includes(main) || jar.includes('spark-hadoop-cloud'),
    );
    return brought ? undefined : missingConnector(at, shown, { connector });
  }
  const gone = Object.hasOwn(GONE, scheme) ? GONE[scheme] : undefined;
  const ownStore = named ?? plan.schemes?.includes(scheme);
  if (ownStore && !/^(swift|wasbs?)$/.test(scheme)) return undefined;
  if (gone) {
    const problem = noFileSystem(at, shown, { reason: gone[0], instead: gone[1] });
    // Vendors' images bring their own s3://.
    return contents ? problem : { ...problem, severity: 'warning' };
  }
  const unknown = {
    reason: `No store or connector serves ${scheme}://`,
    instead: 'Add a HadoopStorage with its jars and settings to storage',
  };
  return contents?.built && contents.packages.length === 0 ? noFileSystem(at, shown, unknown) : undefined;
}

function locationProblems(plan: Plan, locations: readonly Location[]): Problem[] {
  const problems: Problem[] = [];
  for (const { at, uri, opened } of locations) {
    // Never the whole URI, which may hold a password.
    const shown = `${uri.scheme}://${uri.authority.replace(/^.*:.*@/, '')}`;
    const problem = schemeProblem(plan, at, uri.scheme, shown);
    // An argument may be a database's address, or be meant for another library.
    if (problem && opened) problems.push(problem);
    else if (problem && (problem.id === 'missing-connector' || uri.scheme in GONE))
      problems.push({ ...problem, severity: 'warning' });
    if (plan.submitter === 'kubeflow' && DEPENDENCY_KEYS.includes(at) && !BUILT_IN.test(uri.scheme))
      problems.push(fetchedByOperator(at, shown));
  }
  return [
    ...problems,
    ...(plan.schemes ?? []).flatMap((scheme) => schemeProblem(plan, 'storage', scheme, `${scheme}://`) ?? []),
  ];
}

function programProblems(plan: Plan): Problem[] {
  const { mainFile, mainClass, language, contents, conf } = plan;
  const problems: Problem[] = [];
  const at = 'mainApplicationFile';
  const dependencies = DEPENDENCY_KEYS.flatMap((key) => conf[key]?.split(',').map((path) => [key, path.trim()]) ?? []);
  for (const [key = '', path = ''] of [...(mainFile ? [[at, mainFile]] : []), ...dependencies]) {
    const uri = parseUri(path);
    const inSubmitter = uri ? uri.scheme === 'file' : path.startsWith('/');
    if (inSubmitter && plan.submitter !== 'client' && !conf['spark.kubernetes.file.upload.path'])
      problems.push(notLocal(key, path));
    const inApp =
      uri?.scheme === 'local' && uri.path.startsWith('/opt/spark/app/') && !mountAt(plan, 'driver', uri.path);
    if (uri?.scheme === 'local' && uri.authority) {
      problems.push(
        wrongProgram(key, path, {
          reason: `Spark takes "${uri.authority}" as a host`,
          instead: 'Write three slashes: local:///',
        }),
      );
    } else if (
      inApp &&
      contents?.files &&
      !contents.files.some((file) => file === uri.path.replace(/#.*/, '') || uri.path.includes('*'))
    ) {
      const meant = nearest(uri.path, contents.files, 8);
      problems.push(notInImage(key, path, { hint: meant ? `, or write local://${meant}` : '' }));
    }
  }

  const refuse = (where: string, value: string | undefined, reason: string, instead: string) =>
    problems.push(wrongProgram(where, value, { reason, instead }));
  const onJvm = language === 'Scala' || language === 'Java';
  if (mainFile?.endsWith('.py') && onJvm) refuse('type', language, 'The main file is Python', "Write 'Python'");
  if (mainFile?.endsWith('.jar') && language === 'Python')
    refuse('type', language, 'The main file is a jar', "Write 'Scala' or 'Java'");
  if (
    mainFile?.endsWith('.jar') &&
    onJvm &&
    !mainClass &&
    (mainFile.startsWith('local:') || (plan.submitter !== 'client' && !mainFile.startsWith('http')))
  ) {
    refuse('mainClass', undefined, "spark-submit cannot read a jar's Main-Class from there", 'Set mainClass');
  }
  if (language === 'Python' && contents?.python === false)
    refuse(at, mainFile, 'The image has no Python', "Set python: true in the image's props");
  return problems;
}

function imageProblems(plan: Plan): Problem[] {
  const { image = '', runtime, conf } = plan;
  const problems: Problem[] = [];
  if (/^(gcr\.io\/spark-operator\/|(docker\.io\/)?bitnami\/spark:\d)/.test(image))
    problems.push(imageGone('image', image));
  if (!runtime) return problems;
  const tagged = /^(?:docker\.io\/)?(?:apache\/|library\/)?spark:v?(\d+\.\d+)\./.exec(image)?.[1];
  if (tagged && tagged !== runtime.line) return [wrongVersion('image', image, { tagged, declared: runtime.spark })];

  const packages = conf['spark.jars.packages'];
  if (packages) problems.push(downloads('spark.jars.packages', packages));
  for (const key of ['spark.jars.packages', 'spark.jars']) {
    for (const jar of conf[key]?.split(',') ?? []) {
      if (key === 'spark.jars.packages' || jar.endsWith('.jar'))
        problems.push(...jarProblems(key, jar.replace(/^.*\//, ''), runtime));
    }
  }
  return problems;
}

function eventLogProblems(plan: Plan): Problem[] {
  const key = plan.kind === 'history' ? 'spark.history.fs.logDirectory' : 'spark.eventLog.dir';
  const directory = plan.conf[key];
  const warn = (at: string, reason: string, instead: string) => [eventLogUnsure(at, undefined, { reason, instead })];
  if (plan.kind !== 'history' && !isTrue(plan.conf['spark.eventLog.enabled'])) {
    const forgotten = directory && !('spark.eventLog.enabled' in plan.conf);
    return forgotten
      ? warn(key, 'No log is written, since spark.eventLog.enabled is not set', 'Use historyServer, or set that key')
      : [];
  }
  const uri = parseUri(directory ?? '');
  if (uri && uri.scheme !== 'file') {
    const bare = /^\/?$/.test(uri.path) && !/^(hdfs|alluxio)$/.test(uri.scheme);
    return bare ? warn(key, 'Spark does not take the root of a bucket reliably', 'Add a folder to the path') : [];
  }
  const path = uri?.path ?? directory ?? '/tmp/spark-events';
  if (isShared(mountAt(plan, 'driver', path)) || (!uri && (plan.hiddenConf || plan.conf[`${HADOOP}fs.defaultFS`])))
    return [];
  if (plan.kind === 'history') return [logOnPodDisk('logDirectory', directory)];
  return warn(
    directory ? key : 'spark.eventLog.enabled',
    `The driver fails unless ${path} exists, and the log goes with its pod`,
    'Use historyServer, or a folder on a store',
  );
}

function warehouseProblems(plan: Plan): Problem[] {
  const key = 'spark.sql.warehouse.dir';
  const folder = plan.conf[key];
  const uri = parseUri(folder ?? '');
  const isGiven = plan.schemes && !plan.origins[key]?.endsWith('(default)');
  if (!isGiven || uri?.scheme !== 'file' || isShared(mountAt(plan, 'executor', uri.path))) return [];
  return [warehouseOnPodDisk('warehouse', folder)];
}

/** Checks that the image and the submitter can reach every file. */
export function checkFiles(plan: Plan, locations: readonly Location[]): Problem[] {
  return [
    ...locationProblems(plan, locations),
    ...programProblems(plan),
    ...imageProblems(plan),
    ...eventLogProblems(plan),
    ...warehouseProblems(plan),
  ];
}
