import { hasToken, hostOf, parseUri } from '../../model';
import { s3aOption } from '../../spark';
import { rule } from '../rule';

/** The catalogs that take Iceberg's own S3 client unless told otherwise. */
const OWN_CLIENT = ['rest', 'glue'];

export default rule('error', {
  description: "Iceberg's own S3 client reads no fs.s3a key, so it goes to AWS unless the catalog sends an endpoint.",
  inManifests: 'warning',
  fix: "Use catalogs, or set the catalog's s3.endpoint, or its io-impl to org.apache.iceberg.hadoop.HadoopFileIO.",
  catalog({ workload, key, icebergType, option }, report) {
    if (!icebergType || option('s3.endpoint') || hostOf(option('uri') ?? '').endsWith('.amazonaws.com')) return;
    const files = option('io-impl');
    if (files ? !/\.(S3|Resolving)FileIO$/.test(files) : !OWN_CLIENT.includes(icebergType)) return;
    const warehouse = parseUri(option('warehouse') ?? '');
    if (warehouse && !warehouse.scheme.startsWith('s3')) return;
    const endpoint = s3aOption(workload.conf, warehouse?.authority, 'endpoint');
    if (!endpoint || hasToken(endpoint) || endpoint.includes('.amazonaws.com')) return;
    const isInVariable = ['AWS_ENDPOINT_URL', 'AWS_ENDPOINT_URL_S3'].some((name) => workload.driver.hasVariable(name));
    if (!isInVariable) report(key);
  },
});
