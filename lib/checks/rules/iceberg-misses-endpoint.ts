import { hasToken, hostOf, parseUri } from '../../model';
import { s3aOption } from '../../spark';
import { rule } from '../rule';

/** The catalogs that take Iceberg's own S3 client unless told otherwise. */
const OWN_CLIENT = ['rest', 'glue'];

export default rule('iceberg-misses-endpoint', 'error', {
  title: "Iceberg's S3 client does not know the store's endpoint.",
  inManifests: 'warning',
  why: "This catalog reaches S3 with Iceberg's own client, which reads no fs.s3a key. Unless the catalog sends an endpoint, it goes to AWS.",
  fix: 'Use catalogs, or set {key}.io-impl to org.apache.iceberg.hadoop.HadoopFileIO, or set {key}.s3.endpoint.',
  catalog({ plan, key, icebergType, option }, report) {
    if (!icebergType || option('s3.endpoint') || hostOf(option('uri') ?? '').endsWith('.amazonaws.com')) return;
    const files = option('io-impl');
    if (files ? !/\.(S3|Resolving)FileIO$/.test(files) : !OWN_CLIENT.includes(icebergType)) return;
    const warehouse = parseUri(option('warehouse') ?? '');
    if (warehouse && !warehouse.scheme.startsWith('s3')) return;
    const endpoint = s3aOption(plan.conf, warehouse?.authority, 'endpoint');
    if (!endpoint || hasToken(endpoint) || endpoint.includes('.amazonaws.com')) return;
    const isInVariable = ['AWS_ENDPOINT_URL', 'AWS_ENDPOINT_URL_S3'].some((name) => plan.driver.hasVariable(name));
    if (!isInVariable) report(key, undefined, { key });
  },
});
