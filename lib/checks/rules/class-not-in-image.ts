import type { Connector } from '../../model';
import { EXTENSIONS_KEY } from '../../spark';
import { type Report, rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** Libraries that extend a session, by their classes, with a word from their jars' names. The first that fits counts. */
const LIBRARIES: readonly { classes: RegExp; jar: string; connector?: Connector; instead: string }[] = [
  {
    classes: /^org\.apache\.iceberg\./,
    jar: 'iceberg',
    connector: 'iceberg',
    instead: "Use catalogs, or add 'iceberg' to the image's connectors",
  },
  {
    classes: /^(io\.delta|org\.apache\.spark\.sql\.delta)\./,
    jar: 'delta',
    connector: 'delta',
    instead: "Use Catalog.delta(), or add 'delta' to the image's connectors",
  },
  {
    classes: /^org\.apache\.(hudi|spark\.sql\.hudi)\./,
    jar: 'hudi',
    instead: "Add Hudi's bundle to the image's packages",
  },
];

const ADD_IT = "Add its jar to the image's packages";
const IN_EVERY_IMAGE = /^(org\.apache\.(spark|hadoop)|sparkconstructs)\./;

/** The jars that the user brings, as far as their names are known. */
function ownJarsOf({ packages, conf, mainFile, driver }: WorkloadView): string[] {
  const mounted = driver.mounts.map(({ path }) => path).filter((path) => path.startsWith('/opt/spark/jars'));
  const named = ['spark.jars', 'spark.driver.extraClassPath'].flatMap((key) => conf[key] ?? []);
  return [...packages, ...named, ...mounted, ...(mainFile?.endsWith('.jar') ? [mainFile] : [])];
}

function judge(plan: WorkloadView, at: string, className: string, report: Report): void {
  if (!plan.contents?.built || !className) return;
  const library = LIBRARIES.find(({ classes }) => classes.test(className));
  if (library?.connector && plan.contents.connectors.includes(library.connector)) return;
  const jars = ownJarsOf(plan);
  const details = { reason: 'No jar of the image holds this class', instead: library?.instead ?? ADD_IT };
  if (!library) {
    if (jars.length === 0 && !IN_EVERY_IMAGE.test(className)) report(at, className, details);
  } else if (jars.length === 0) report(at, className, details);
  else if (!jars.some((jar) => jar.includes(library.jar)))
    report(
      at,
      className,
      { ...details, reason: 'No jar of the image holds this class, unless one of your own bundles it' },
      'warning',
    );
}

/** Iceberg's properties, with the values that select one of its AWS clients. */
const NEED_AWS_SDK = {
  'catalog-impl': /^org\.apache\.iceberg\.aws\./,
  'io-impl': /^org\.apache\.iceberg\.aws\./,
  'rest.sigv4-enabled': /^true$/i,
  'rest.auth.type': /^sigv4$/i,
};

/** Only Iceberg's own clients need the SDK, and Iceberg's jar has none. */
function lacksAwsSdk({ runtime, contents }: WorkloadView): boolean {
  const has = (name: Connector) => contents?.connectors.includes(name);
  return !has('iceberg-aws') && !(has('s3') && runtime?.awsSdk === 2);
}

/** The packages of the SDKs that Iceberg's own clients load, with the connector of each. */
const CLIENT_SDKS = {
  'com/google/(cloud|auth)': 'iceberg-gcp',
  'com/azure': 'iceberg-azure',
  'software/amazon/awssdk': 'iceberg-aws',
};

export default rule('class-not-in-image', 'error', {
  title: 'The image lacks a class that the job needs.',
  failure({ at, evidence }, report) {
    if (!evidence.includes('org.apache.iceberg')) return;
    for (const [sdk, connector] of Object.entries(CLIENT_SDKS)) {
      const missing = new RegExp(`NoClassDefFoundError: (${sdk}/[\\w/$]+)`).exec(evidence)?.[1];
      const reason = "Iceberg's own client for this table's store needs a class that no jar of the image holds";
      if (missing) report(at, missing, { reason, instead: `Add '${connector}' to the image's connectors` });
    }
  },
  plan(plan, report) {
    if (plan.kind === 'history') return;
    for (const name of plan.conf[EXTENSIONS_KEY]?.split(',') ?? []) judge(plan, EXTENSIONS_KEY, name.trim(), report);
  },
  catalog({ plan, key, className, entry, option }, report) {
    judge(plan, key, className, report);
    if (!plan.contents?.built) return;
    const refuse = (at: string, value: string | undefined, reason: string, instead: string) =>
      report(at, value, { reason, instead });
    if (entry?.client === 'hive' && plan.contents.hive === false)
      refuse(
        'catalogs',
        entry.label,
        "It needs Hive's client, which the without-hadoop archive lacks",
        "Leave the image's hadoopVersion out",
      );
    if (ownJarsOf(plan).length > 0) return;
    if (entry?.client && !/^(hive|derby)$/.test(entry.client))
      refuse('catalogs', entry.label, `No jar of the image holds a JDBC driver for ${entry.client}`, ADD_IT);
    for (const [name, needsSdk] of Object.entries(NEED_AWS_SDK)) {
      const value = option(name) ?? '';
      if (needsSdk.test(value) && lacksAwsSdk(plan))
        refuse(
          `${key}.${name}`,
          value,
          'No jar of the image holds the AWS SDK that this needs',
          "Add 'iceberg-aws' to the image's connectors",
        );
    }
  },
});
