// Plants a secret in files, props and conf, and looks for it in all that synth writes and says.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import fc from 'fast-check';
import { Catalog, HadoopStorage, S3Storage, SparkApplication, Submitter, ThriftServer } from '../../lib';
import { history, rest, secret } from '../support/cases';
import { built, chartOf, job, scratch } from '../support/synth';

const pem = (canary) => `-----BEGIN PRIVATE KEY-----\n${canary}\n-----END PRIVATE KEY-----\n`;

/** Texts that are a secret wherever they stand. */
const TEXTS = [
  (canary) => `postgresql://etl:${canary}@db:5432/orders`,
  (canary) => `s3a://KEY:ab/${canary}@lake/folder`,
  (canary) => `s3a://KEY:a@${canary}@lake/folder`,
  (canary) => `gs://KEY:${canary}/ab@lake/folder`,
  (canary) => `https://example.com/a.jar?sv=1&sig=${canary}%3D`,
  (canary) => `jdbc:mysql://db/orders?user=etl&password=${canary}`,
  (canary) => `jdbc:oracle:thin:etl/${canary}@db:1521/orders`,
  (canary) => `DefaultEndpointsProtocol=https;AccountName=lake;AccountKey=${canary}==`,
  (canary) => `PlainLoginModule required username="etl" password="${canary}";`,
  (canary) => `Authorization: Bearer ${canary}`,
  (canary) => JSON.stringify({ type: 'service_account', private_key: pem(canary) }),
  (canary) => `${'ghp'}_${canary}${canary}`,
  pem,
];

const NAMES = ['password', 'DB_PASSWORD', 'api-key', 'client_secret', 'ACCESS_TOKEN', 'secretAccessKey', 'DB_PASS'];

const container = (fields) => ({ name: 'helper', image: 'busybox', ...fields });
const inJob = (props) => (name, value, more) => job({ ...props(name, value), ...more });

/** Places for a name with its value. */
const SETTINGS = [
  inJob((name, value) => ({ env: { [name]: value } })),
  inJob((name, value) => ({ executor: { env: { [name]: value } } })),
  inJob((name, value) => ({ sparkConf: { [`spark.mine.${name}`]: value } })),
  inJob((name, value) => ({ sparkConf: { [`spark.executorEnv.${name}`]: value } })),
  inJob((name, value) => ({ hadoopConf: { [`fs.mine.${name}`]: value } })),
  inJob((name, value) => ({ arguments: [`--${name}`, value] })),
  inJob((name, value) => ({ arguments: [`--${name}=${value}`] })),
  inJob((name, value) => ({ javaOptions: [`-Dmine.${name}=${value}`] })),
  inJob((name, value) => ({ annotations: { [`example.com/${name}`]: value } })),
  inJob((name, value) => ({ objectAnnotations: { [name]: value } })),
  inJob((name, value) => ({ serviceAccountAnnotations: { [name]: value } })),
  inJob((name, value) => ({ podTemplate: { spec: { initContainers: [container({ env: [{ name, value }] })] } } })),
  inJob((name, value) => ({ podTemplate: { spec: { containers: [container({ args: [`--${name}`, value] })] } } })),
  inJob((name, value) => ({
    podTemplate: { spec: { containers: [container({ command: ['sh', '-c', `load --${name} ${value}`] })] } },
  })),
  inJob((name, value) => ({
    mounts: { '/mnt': { volume: { csi: { driver: 'a', volumeAttributes: { [name]: value } } } } },
  })),
  inJob((name, value) => ({ catalogs: [rest({ options: { [`mine.${name}`]: value } })] })),
  inJob((name, value) => ({ storage: [new HadoopStorage({ scheme: 'oss', conf: { [`fs.oss.${name}`]: value } })] })),
  (name, value) => history({ sparkConf: { [`spark.history.${name}`]: value } }),
  (name, value) => (chart) =>
    new ThriftServer(chart, 'Sql', { image: built(chart), password: secret, env: { [name]: value } }),
];

/** Props that take a path or a URL. Most texts are wrong there, and the message must not quote them either. */
const LOCATIONS = [
  ...['mainApplicationFile', 'warehouse', 'checkpointLocation', 'name', 'schedule', 'mainClass'].map(
    (prop) => (text) => job({ [prop]: text }),
  ),
  (text) => job({ jars: [text] }),
  (text) => job({ storage: [], arguments: [text] }),
  (text) => job({ sparkConf: { 'spark.executor.memory': text } }),
  (text) => job({ storage: [new S3Storage({ endpoint: text })] }),
  (text) => job({ catalogs: [rest({ warehouse: text })] }),
  (text) => job({ catalogs: [Catalog.icebergJdbc('db', { uri: text, warehouse: 's3a://lake/db' })] }),
  (text) => history({ logDirectory: text }),
  (text) => (chart) => built(chart, { pythonIndex: text, mavenRepositories: [text], sparkMirror: text }),
  (text) => (chart) => new ThriftServer(chart, 'Sql', { image: built(chart), password: text }),
];

/** Files with a name and its value. */
const FILES = [
  (name, value) => ['settings.env', `${name}=${value}\n`],
  (name, value) => ['conf/app.properties', `mine.${name}=${value}\r\n`],
  (name, value) => ['conf/app.yaml', `db:\n  ${name}: ${value}\n`],
  (name, value) => ['conf/app.json', `{ "${name}": "${value}" }`],
  (name, value) => ['conf/app.xml', `<${name}>${value}</${name}>`],
  (name, value) => ['conf/app.toml', Buffer.from(`\ufeff${name} = "${value}"\r\n`, 'utf16le')],
  (name, value) => ['job.py', `settings["${name}"] = '${value}'\n`],
  (name, value) => ['Job.scala', `reader.option("${name}", "${value}")\n`],
  (name, value) => ['start.sh', `export ${name}=${value}\n`],
  (name, value) => ['book.ipynb', JSON.stringify({ source: [`${name} = "${value}"\n`] })],
];

const inFile =
  (file, [name, value], how) =>
  (chart) => {
    const [path, content] = file(name, value);
    const folder = scratch({ 'pom.xml': '', 'pyproject.toml': '', [path]: content });
    built(chart, how === 'named' ? { files: [join(folder, path)] } : { [how]: how === 'files' ? [folder] : folder });
  };

/** All that synth writes, prints and throws, and that each job explains. */
function everythingFrom(define) {
  const said = [];
  const warn = jest.spyOn(console, 'warn').mockImplementation((text) => said.push(text));
  const app = new App({ outdir: scratch() });
  try {
    const jobs = chartOf(define, app)
      .node.findAll()
      .filter((one) => one instanceof SparkApplication);
    said.push(...jobs.map((one) => one.explain()));
    app.synth();
  } catch (error) {
    said.push(error.stack);
  }
  warn.mockRestore();
  const paths = readdirSync(app.outdir, { recursive: true }).map((name) => join(app.outdir, name));
  const files = paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1'));
  return [...said, ...files].join('\n').replaceAll('\0', '');
}

const canary = fc.stringMatching(/^[A-Za-z0-9]{18}$/).map((text) => `Q7${text}z`);
const pick = (items) => fc.nat(items.length - 1);
/** A secret by its name, or by its form under a name that says nothing. */
const planted = (text, [isByName, name, form]) => (isByName ? [NAMES[name], text] : ['SETTING', TEXTS[form](text)]);
const kind = fc.tuple(fc.boolean(), pick(NAMES), pick(TEXTS));
const submitter = fc.constantFrom('kubeflow', 'apache', 'sparkSubmit');

function expectGone(text, define) {
  const around = everythingFrom(define).match(new RegExp(`.{0,200}${text}`, 's'));
  expect(around?.[0]).toBeUndefined();
}
const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns });

test('the search finds text that is no secret, in an object and in a file', () => {
  expect(everythingFrom(job({ env: { SETTING: 'Q7plain' } }))).toContain('Q7plain');
  expect(everythingFrom(inFile(FILES[5], ['SETTING', 'Q7plain'], 'files'))).toContain('Q7plain');
});

test('a secret in a setting reaches no output and no message', () =>
  holds(600, canary, kind, pick(SETTINGS), submitter, fc.boolean(), (text, how, place, name, onDemand) =>
    expectGone(text, SETTINGS[place](...planted(text, how), { submitter: Submitter[name](), onDemand })),
  ));

test('nor does one in a path or a URL', () =>
  holds(400, canary, pick(TEXTS), pick(LOCATIONS), (text, form, place) =>
    expectGone(text, LOCATIONS[place](TEXTS[form](text))),
  ));

test('nor does one in a file', () =>
  holds(
    300,
    canary,
    kind,
    pick(FILES),
    fc.constantFrom('files', 'named', 'mavenProject', 'pythonProject'),
    (text, how, file, prop) => expectGone(text, inFile(FILES[file], planted(text, how), prop)),
  ));
