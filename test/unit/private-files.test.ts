// Which of an application's files reach its image, and with what bytes.
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { acknowledge } from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { contextsIn } from '../../lib/image/context';
import { built, chartOf, findings, scratch } from '../support/synth';

const START = process.cwd();
afterEach(() => process.chdir(START));

const contextOf = (...files) => contextsOf(chartOf((chart) => built(chart, { files })).node.root).at(-1);
const namesIn = (folder) => Object.keys(contextOf(folder).copied).map((name) => name.split('/').slice(2).join('/'));
const idsIn = (...files) => findings((chart) => built(chart, { files })).map(({ id }) => id);

function written(folder) {
  const app = new App({ outdir: scratch() });
  chartOf((chart) => built(chart, { files: [folder] }), app);
  app.synth();
  return join(contextsIn(app.outdir).at(-1).folder, 'app');
}

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
const KEY = privateKey.export({ type: 'pkcs8', format: 'pem' });
const CERTIFICATE = '-----BEGIN CERTIFICATE-----\nMIIBszCCAVmgAwIBAgIU\n-----END CERTIFICATE-----\n';

const BY_NAME = [
  ...['.env', 'prod.env', '.env.local', '.envrc', '.npmrc', '.netrc', '.pypirc', '.pgpass', '.git-credentials'],
  ...['client.pem', 'tls.key', 'store.p12', 'app.jks', 'etl.keytab', 'id_rsa', '.ssh/deploy', 'kubeconfig'],
  ...['.kube/config', '.aws/credentials', '.docker/config.json', 'terraform.tfstate', 'prod.tfvars', 'secrets.yaml'],
];

const BY_CONTENTS = {
  'project-1234.json': JSON.stringify({ type: 'service_account', private_key: KEY }),
  'chain.crt': CERTIFICATE + KEY,
  'notes.txt': Buffer.from(`\ufeff${KEY}`, 'utf16le'),
  'signing.der': privateKey.export({ type: 'pkcs8', format: 'der' }),
  'settings.xml': '<server><username>robot</username><password>hunter2</password></server>',
  'core-site.xml': '<property><name>fs.s3a.secret.key</name>\n  <value>hunter2</value></property>',
  'requirements.txt': '--index-url https://robot:hunter2@example.com/simple\r\n',
  'spark-defaults.conf': 'spark.hadoop.fs.s3a.secret.key   hunter2\n',
  'app.yaml': 'db:\n  password: hunter2 # for now\n',
  'app.ini': Buffer.from('; caf\xe9\n[db]\npassword = hunter2\n', 'latin1'),
  'pod.yaml': 'env:\n  - name: DB_PASSWORD\n    value: "hunter2"\n',
  'object.yaml': 'kind: Secret\ndata:\n  a: aHVudGVyMg==\n',
  'users.csv': `id,key\n${'AKIA'}IOSFODNN7EXAMPLE,wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY\n`,
  'late.txt': `${'a row of text\n'.repeat(400_000)}${'ghp'}_${'a1'.repeat(18)}\n`,
};

const HARMLESS = {
  'ca.pem': CERTIFICATE,
  'verify.key': publicKey.export({ type: 'spki', format: 'pem' }),
  'truststore.jks': Buffer.from('feedfeed000000020000000100000002', 'hex'),
  'id_rsa.pub': 'ssh-rsa AAAAB3NzaC1yc2E me@host',
  '.env.example': 'DB_PASSWORD=\nAPI_KEY=<your key>\n',
  'secrets.py': 'password = os.environ["DB_PASSWORD"]\nconnect(password=password, url=f"pg://{user}:{password}@db")\n',
  'clean.py':
    'df.drop("password", "email")\nMARK = "-----BEGIN PRIVATE KEY-----"\ntypes = {"password": "string"}\npad_token = "[PAD]"\n',
  'conf.yaml': 'password: ${DB_PASSWORD}\ndb_secret: prod/orders/db\nsecretName: db-login\npassword_file: /etc/db\n',
  'vocab.json': '{"token": 19204, "password": 20786, "eos_token": "</s>"}',
  'README.md': 'Password: ask the platform team.\nUse postgres://user:password@host/db.\n',
  'pom.xml': '<password>${env.NEXUS_PASSWORD}</password>',
};

test.each(
  [...BY_NAME.map((name) => [name, 'text']), ...Object.entries(BY_CONTENTS)].map(([name, content]) => ({
    name,
    content,
  })),
)('$name is left out of a folder with a word, and refused where it is named', ({ name, content }) => {
  const folder = scratch({ 'job.py': '', [name]: content });
  expect([namesIn(folder), idsIn(folder)]).toEqual([['job.py'], ['private-file-left-out']]);
  expect(idsIn(join(folder, name))).toEqual(['private-file-in-image']);
});

test('public keys, examples and the names of secrets are copied without a word', () => {
  const folder = scratch(HARMLESS);
  expect(findings((chart) => built(chart, { files: [folder] }))).toEqual([]);
  expect(namesIn(folder).sort()).toEqual(Object.keys(HARMLESS).sort());
});

test('to acknowledge that a file is left out does not bring it in, and a line with "!" does', () => {
  const define = (files) => (chart) =>
    acknowledge(built(chart, { files: [scratch(files)] }), 'private-file-left-out', 'private-file-in-image');
  const copied = (files) => Object.keys(contextsOf(chartOf(define(files)).node.root).at(-1).copied);
  expect(copied({ 'a/.env': 'A=b' })).toEqual([]);
  expect(copied({ 'a/.env': 'A=b', '.dockerignore': '!a/.env' })).toHaveLength(1);
});

test('a file that only its owner may read is left out, unless its whole folder is closed', () => {
  const folder = join(scratch({ 'jobs/a.py': '', 'jobs/db.txt': 'text' }), 'jobs');
  chmodSync(join(folder, 'db.txt'), 0o600);
  const namesUnder = (mode) => (chmodSync(folder, mode), namesIn(folder).sort());
  expect([namesUnder(0o755), namesUnder(0o700)]).toEqual([['a.py'], ['a.py', 'db.txt']]);
});

describe('in a repository', () => {
  const repository = () => {
    const root = scratch({
      '.gitignore': '*.jar\n*_pb2.py\n*.onnx\nlocal*\ntarget/\n*.cfg\n',
      '.dockerignore': '**/*.big',
      'infra/.dockerignore': '**/*.py',
      'jobs/.gitignore': '!setup.cfg',
      ...Object.fromEntries(
        ['job.py', 'rows_pb2.py', 'setup.cfg', 'db.cfg', 'local_settings.py', 'a.big'].map((name) => [
          `jobs/${name}`,
          'a',
        ]),
      ),
      'jobs/target/etl.jar': 'PK\x03\x04',
      'jobs/model.onnx': '\x08\x01',
    });
    mkdirSync(join(root, '.git'));
    return root;
  };

  test('what git ignores is left out, unless a build made it', () => {
    expect(namesIn(join(repository(), 'jobs')).sort()).toEqual([
      'job.py',
      'model.onnx',
      'rows_pb2.py',
      'setup.cfg',
      'target/etl.jar',
    ]);
  });

  test('the image is the same from every working directory', () => {
    const root = repository();
    const tags = [root, join(root, 'infra'), join(root, 'jobs'), scratch()].map((folder) => {
      process.chdir(folder);
      return contextOf(join(root, 'jobs')).reference;
    });
    expect(new Set(tags).size).toBe(1);
  });
});

describe('the tag', () => {
  const FILES = { 'jobs/a.py': 'a\nb\n', 'jobs/q.sql': 'a\nb\n', 'jobs/run.sh': 'a\nb\n', 'jobs/c.yaml': 'a: b\n' };
  const tagOf = (files) => contextOf(join(scratch(files), 'jobs')).reference;

  test.each(['.ipynb_checkpoints/a.py', '.a.py.swp', 'a.py~', 'Thumbs.db', '.coverage', '._a.py', '.vscode/a.json'])(
    'does not change with %s',
    (name) => expect(tagOf({ ...FILES, [`jobs/${name}`]: 'a' })).toBe(tagOf(FILES)),
  );

  test('does not change with the line ends of source files, and data keeps its own', () => {
    const onWindows = Object.fromEntries(
      Object.entries(FILES).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]),
    );
    expect(tagOf(onWindows)).toBe(tagOf(FILES));
    const app = written(join(scratch({ ...onWindows, 'jobs/rows.csv': 'a\r\n' }), 'jobs'));
    expect(['run.sh', 'rows.csv'].map((name) => readFileSync(join(app, 'jobs', name), 'utf8'))).toEqual([
      'a\nb\n',
      'a\r\n',
    ]);
  });
});

test('a pipe is passed over in a folder, and refused where it is named', () => {
  const folder = scratch({ 'job.py': '' });
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  expect([namesIn(folder), idsIn(folder), idsIn(join(folder, 'pipe'))]).toEqual([['job.py'], [], ['invalid-prop']]);
});

test('a file of many chunks is copied whole', () => {
  const file = join(scratch({ 'model.bin': '\x01' }), 'model.bin');
  truncateSync(file, 20_000_001);
  expect(statSync(join(written(file), 'model.bin')).size).toBe(20_000_001);
});
