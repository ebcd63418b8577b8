import type { Connector } from '../../model';
import { EXTENSIONS_KEY } from '../../spark';
import { NO_HIVE } from '../advice';
import { errorIf, type Report, rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** Libraries that extend a session: their classes, and a word from the names of their jars. */
const LIBRARIES: readonly { classes: RegExp; jar: string; connector?: Connector }[] = [
  { classes: /^org\.apache\.iceberg\./, jar: 'iceberg', connector: 'iceberg' },
  { classes: /^(io\.delta|org\.apache\.spark\.sql\.delta)\./, jar: 'delta', connector: 'delta' },
  { classes: /^org\.apache\.(hudi|spark\.sql\.hudi)\./, jar: 'hudi' },
];

const IN_EVERY_IMAGE = /^(org\.apache\.(spark|hadoop)|sparkconstructs)\./;

const addConnector = (name: string) => `Add '${name}' to the image's connectors.`;

/** The jars that the user brings, as far as their names are known. */
function ownJarsOf({ packages, conf, mainFile, driver }: WorkloadView): string[] {
  const mounted = driver.mounts.map(({ path }) => path).filter((path) => path.startsWith('/opt/spark/jars'));
  const named = ['spark.jars', 'spark.driver.extraClassPath'].flatMap((key) => conf[key] ?? []);
  return [...packages, ...named, ...mounted, ...(mainFile?.endsWith('.jar') ? [mainFile] : [])];
}

function judge(workload: WorkloadView, at: string, className: string, report: Report): void {
  if (!workload.contents?.built || !className) return;
  const { jar: word, connector } = LIBRARIES.find(({ classes }) => classes.test(className)) ?? {};
  if (connector && workload.contents.connectors.includes(connector)) return;
  const jars = ownJarsOf(workload);
  const isLacking = word ? !jars.some((jar) => jar.includes(word)) : !jars.length && !IN_EVERY_IMAGE.test(className);
  // One of the user's own jars may bundle it.
  if (isLacking) report(at, className, { fix: connector && addConnector(connector), ...errorIf(jars.length === 0) });
}

/** Iceberg's properties, with the values that select one of its AWS clients. */
const NEED_AWS_SDK = {
  'catalog-impl': /^org\.apache\.iceberg\.aws\./,
  'io-impl': /^org\.apache\.iceberg\.aws\./,
  'rest.sigv4-enabled': /^true$/i,
  'rest.auth.type': /^sigv4$/i,
};

/** The packages of the SDKs that Iceberg's own clients load, with the connector of each. */
const CLIENT_SDKS = {
  'com/google/(cloud|auth)': 'iceberg-gcp',
  'com/azure': 'iceberg-azure',
  'software/amazon/awssdk': 'iceberg-aws',
};

export default rule('error', {
  description: 'No jar in the image has a class that the job needs.',
  fix: "Add its jar to the image's packages.",
  failure({ at, evidence }, report) {
    if (!evidence.includes('org.apache.iceberg')) return;
    for (const [sdk, connector] of Object.entries(CLIENT_SDKS)) {
      const missing = new RegExp(`NoClassDefFoundError: (${sdk}/[\\w/$]+)`).exec(evidence)?.[1];
      if (missing) report(at, missing, { fix: addConnector(connector) });
    }
  },
  workload(workload, report) {
    if (workload.kind === 'history') return;
    for (const name of workload.conf[EXTENSIONS_KEY]?.split(',') ?? [])
      judge(workload, EXTENSIONS_KEY, name.trim(), report);
  },
  catalog({ workload, key, className, entry, option }, report) {
    judge(workload, key, className, report);
    const { contents, runtime } = workload;
    if (!contents?.built) return;
    if (entry?.client === 'hive' && contents.hive === false) report('catalogs', entry.label, NO_HIVE);
    if (ownJarsOf(workload).length > 0) return;
    if (entry?.client && !/^(hive|derby)$/.test(entry.client))
      report('catalogs', entry.label, { why: `The image has no JDBC driver for ${entry.client}.` });

    const { connectors } = contents;
    if (connectors.includes('iceberg-aws') || (connectors.includes('s3') && runtime?.awsSdk === 2)) return;
    for (const [name, needsSdk] of Object.entries(NEED_AWS_SDK))
      if (needsSdk.test(option(name) ?? ''))
        report(`${key}.${name}`, option(name), { fix: addConnector('iceberg-aws') });
  },
});
