// A platform team's repository on EKS: defaults once, and then a few lines for each job.
import { join } from 'node:path';
import type { Chart } from 'cdk8s';
import {
  HistoryServer,
  loadSparkConf,
  S3Credentials,
  S3Storage,
  SparkApplication,
  SparkConnectServer,
  SparkDefaults,
  SparkImage,
  SparkWorkflow,
  Submitter,
  ThriftServer,
} from 'spark-constructs';

export function define(chart: Chart) {
  const image = new SparkImage(chart, 'Image', {
    repository: '123456789012.dkr.ecr.eu-west-1.amazonaws.com/spark',
    sparkVersion: '4.1.4',
    platform: 'linux/amd64',
    files: [join(__dirname, 'jobs')],
  });
  const credentials = S3Credentials.irsa(chart, 'Role', { roleArn: 'arn:aws:iam::123456789012:role/spark' });
  const storage = [new S3Storage({ region: 'eu-west-1', credentials, encryption: { algorithm: 'SSE-KMS' } })];

  const historyServer = new HistoryServer(chart, 'History', {
    image,
    storage,
    logDirectory: 's3a://acme-lake/spark-events',
    retention: '30d',
    // With the Gateway API, use `route` in place of this.
    ingress: { host: 'history.internal.example.com', tlsSecret: 'data-tls', controllerNamespace: 'ingress' },
    login: {
      issuerUrl: 'https://id.example.com/realms/staff',
      clientId: 'spark-history',
      clientSecret: { secret: 'history-login', key: 'client-secret' },
      cookieSecret: { secret: 'history-login', key: 'cookie-secret' },
      groups: ['data'],
    },
  });

  new SparkDefaults(chart, 'Defaults', {
    image,
    storage,
    historyServer,
    sparkConf: loadSparkConf(join(__dirname, 'spark-defaults.conf')),
    labels: { team: 'data' },
    timeZone: 'Europe/Dublin',
    retries: 2,
    timeout: '4h',
    alerts: { labels: { team: 'data' } },
    metrics: { namespace: 'monitoring' },
    driver: { nodeSelector: { 'karpenter.sh/capacity-type': 'on-demand' } },
    executor: {
      cores: 4,
      memory: '12g',
      dynamicAllocation: { max: 10 },
      scratch: { size: '100Gi', storageClassName: 'gp3' },
      nodeSelector: { 'karpenter.sh/capacity-type': 'spot' },
      tolerations: [{ key: 'spark', operator: 'Exists' }],
      decommission: true,
    },
  });

  const mainApplicationFile = '/opt/spark/app/jobs/copy_table.py';
  const copy = (table: string, ...days: string[]) => ({
    mainApplicationFile,
    arguments: [`s3a://acme-raw/${table}`, `s3a://acme-lake/${table}`, ...days],
  });

  new SparkApplication(chart, 'Orders', { ...copy('orders'), schedule: '15 * * * *', overwritePartitions: true });
  new SparkApplication(chart, 'Clicks', {
    ...copy('clicks'),
    schedule: '0 2 * * *',
    executor: { dynamicAllocation: { max: 50 } },
  });
  new SparkApplication(chart, 'Stock', { ...copy('stock'), schedule: '@weekly', submitter: Submitter.sparkSubmit() });

  // `spark-constructs run billing --param day=2026-01-01..2026-01-31` backfills both jobs, and `run invoices` starts one.
  const daily = (name: string) =>
    new SparkApplication(chart, name, {
      ...copy(name, '{{ day }}'),
      name,
      parameters: { day: { type: 'date', default: 'yesterday' } },
      overwritePartitions: true,
      onDemand: true,
    });
  const [invoices, payments] = [daily('invoices'), daily('payments')];
  new SparkWorkflow(chart, 'Billing', {
    name: 'billing',
    schedule: '0 4 * * *',
    steps: [{ job: invoices }, { job: payments, after: [invoices] }],
  });

  // This one runs as soon as it is applied, and again when runId changes.
  new SparkApplication(chart, 'Backfill', {
    ...copy('customers'),
    submitter: Submitter.apache(),
    // With retries, this operator would delete the driver's log.
    retries: 0,
    runId: '2',
    env: { CRM_PASSWORD: { secret: 'crm', key: 'password' } },
  });

  const shared = {
    warehouse: 's3a://acme-lake/warehouse',
    metastore: { uri: 'thrift://metastore.hive:9083' },
    // Clients must be in one of the data team's namespaces, and bring the server's secret too.
    networkPolicy: { allowFrom: [{ namespaceSelector: { matchLabels: { team: 'data' } } }] },
  };
  const secret = 'spark-servers';
  new SparkConnectServer(chart, 'Notebooks', { name: 'notebooks', token: { secret, key: 'token' }, ...shared });
  new ThriftServer(chart, 'Dashboards', { name: 'dashboards', password: { secret, key: 'password' }, ...shared });
}
