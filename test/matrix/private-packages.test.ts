// Python projects as people have them, and packages behind a login.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { SparkImage } from '../../lib';
import { build, hadolint, newRepository, runIn } from '../support/builders';
import { setting } from '../support/cluster';
import { pushImage } from '../support/images';
import {
  buildWheel,
  LOGIN,
  PASSWORD,
  pythonPackage,
  pythonTool,
  startPrivateServer,
} from '../support/private-packages';
import { textsInImage } from '../support/registry';
import { chartOf, scratch } from '../support/synth';

const logins = { '127.0.0.1': 'CORP_LOGIN' };
const repository = newRepository('private');
let server;
beforeAll(async () => (server = await startPrivateServer()));
afterAll(() => server?.stop());

/** Builds an application on a base with S3 and Python. */
async function imageWith(builder, props, { ofBase = {}, login = LOGIN } = {}) {
  const app = new App({ outdir: scratch() });
  let image;
  chartOf((chart) => {
    const sparkMirror = process.env.TEST_SPARK_MIRROR;
    const base = new SparkImage(chart, 'Base', {
      repository,
      sparkVersion: '4.1.4',
      sparkMirror,
      connectors: ['s3'],
      python: true,
      ...ofBase,
    });
    image = new SparkImage(chart, 'App', { base, ...props });
  }, app);
  app.synth();
  expect(await hadolint(app.outdir)).toEqual(['', '']);
  const output = await build(builder, app.outdir, [], { CORP_LOGIN: login });
  return { reference: image.reference, outdir: app.outdir, output };
}

async function expectNoPassword({ reference, outdir, output }) {
  // Its start, which no format escapes, and the whole login as it is sent. The last shows that the search can find.
  const forms = [PASSWORD.slice(0, 7), btoa(LOGIN)];
  expect(await textsInImage(reference, [...forms, 'sealed'])).toEqual(['sealed']);
  const files = readdirSync(outdir, { recursive: true }).map((name) => join(outdir, name));
  const texts = [
    output,
    ...files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, 'latin1')),
  ];
  expect(texts.filter((text) => forms.some((form) => text.includes(form)))).toEqual([]);
}

const python = (builder, { reference }, code) => runIn(builder, reference, 'python3', '-c', code);

const C_MODULE = `#include <Python.h>
#include <yaml.h>
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "compiled"};
PyMODINIT_FUNC PyInit_compiled(void) {
  PyObject *module = PyModule_Create(&definition);
  PyModule_AddStringConstant(module, "NAME", yaml_get_version_string() ? "compiled" : "");
  return module;
}`;

test('requirements with nested files, a wheel, a folder, git, C sources and a private index', async () => {
  const folder = scratch({
    'requirements.txt': `-r deps/base.txt\n-c deps/pins.txt\n./wheels/wheeled-1.0-py3-none-any.whl\n-e ./local\n./c\ngit+${server.url}/cloned.git\n`,
    'deps/base.txt': `--extra-index-url ${server.url}/simple\nsix\nsealed==1.0\n`,
    'deps/pins.txt': 'six==1.16.0\n',
    ...pythonPackage('local'),
    'c/compiled.c': C_MODULE,
    'c/setup.py':
      'import setuptools as s\ns.setup(name="compiled", ext_modules=[s.Extension("compiled", ["compiled.c"], libraries=["yaml"])])',
  });
  await buildWheel('wheeled', join(folder, 'wheels'));
  const image = await imageWith('buildah', {
    requirements: join(folder, 'requirements.txt'),
    systemPackages: ['libyaml-dev'],
    logins,
  });
  const names = ['sealed', 'wheeled', 'local', 'cloned', 'compiled'];
  const code = `import six, ${names}; print(six.__version__, ${names.map((name) => `${name}.NAME`)})`;
  expect(await python('buildah', image, code)).toBe(`1.16.0 ${names.join(' ')}\n`);
  await expectNoPassword(image);
});

test("a folder with a pyproject.toml is installed whole on a base with Ubuntu 22.04's pip and setuptools", async () => {
  const Dockerfile = `FROM ${setting('OFFICIAL_IMAGE')}\nUSER 0\nCOPY old-pip.sh /\nRUN sh /old-pip.sh\nUSER 185\n`;
  const files = { 'old-pip.sh': readFileSync(join(__dirname, '../support/old-pip.sh')) };
  const jammy = await pushImage(`${newRepository('jammy')}:1`, Dockerfile, files);
  const folder = scratch({ 'requirements.txt': './local\n', ...pythonPackage('local') });
  const app = new App({ outdir: scratch() });
  let image;
  chartOf((chart) => {
    const base = SparkImage.fromRegistry(chart, 'Base', jammy, { sparkVersion: '4.1.4' });
    image = new SparkImage(chart, 'App', { base, repository, requirements: join(folder, 'requirements.txt') });
  }, app);
  app.synth();
  await build('buildah', app.outdir);
  expect(await python('buildah', image, 'import local; print(local.NAME)')).toBe('local\n');
});

test("a requirement on PySpark leaves the image's own, and a delta-spark that does not run on that fails the build", async () => {
  const requiring = (text) => imageWith('buildah', { requirements: join(scratch({ 'r.txt': text }), 'r.txt') });
  const image = await requiring('pyspark==3.5.1\nsix\n');
  expect(await runIn('buildah', image.reference, 'ls', '/opt/spark/python-packages')).toMatch(
    /^(\S*(six|pycache)\S*\n)+$/,
  );
  await expect(requiring('delta-spark>=3.2,<3.3\n')).rejects.toThrow('Catalog.delta() brings');
});

test('a package is in the image though Spark has it in a folder that is not on its class path', async () => {
  const ofBase = { connectors: [], packages: ['com.lihaoyi:upickle_2.13:3.3.1'] };
  const { reference } = await imageWith('buildah', { files: [join(__dirname, '../support/programs')] }, { ofBase });
  expect(await runIn('buildah', reference, 'ls', '/opt/spark/jars/connect-repl')).toContain('upickle_2.13');
  expect(await runIn('buildah', reference, 'ls', '/opt/spark/jars')).toContain('upickle_2.13-3.3.1.jar');
});

test.each(['uv', 'poetry'])(
  'a project gets what the lock file of %s names, and not its development tools',
  async (tool) => {
    const groups =
      tool === 'uv'
        ? '[dependency-groups]\ndev = ["iniconfig"]'
        : '[tool.poetry.group.dev.dependencies]\niniconfig = "*"';
    const project = join(scratch(pythonPackage('etl', 'etl', `dependencies = ["six==1.15.0"]\n${groups}\n`)), 'etl');
    await pythonTool(tool, project, 'lock');
    // Both tools keep a locked version that is still allowed, where a fresh install would take the newest.
    const file = join(project, 'pyproject.toml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('==1.15.0', '>=1.15.0'));
    await pythonTool(tool, project, 'lock');
    const image = await imageWith('buildah', { pythonProject: project, systemPackages: ['libyaml-dev'] });
    const code = "import etl, six, importlib.util as u; print(etl.NAME, six.__version__, u.find_spec('iniconfig'))";
    expect(await python('buildah', image, code)).toBe('etl 1.15.0 None\n');
  },
);

test('under Docker, jars and a Python package come from behind the login, and a wrong one fails', async () => {
  const dependency =
    '<dependency><groupId>corp</groupId><artifactId>sealed</artifactId><version>1</version></dependency>';
  const java = '<maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target>';
  const folder = scratch({
    'requirements.txt': 'sealed\n',
    'jvm/pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>app</artifactId><version>1</version>
      <properties>${java}</properties><dependencies>${dependency}</dependencies></project>`,
    'jvm/src/main/java/Main.java': `public class Main { public static void main(String[] args) throws Exception {
      Class<?> json = Class.forName("org.json.JSONObject");
      System.out.println(new corp.Sealed().NAME + " " + json.getMethod("toMap").getName()); } }`,
  });
  const archive = `${process.env.TEST_SPARK_MIRROR}/spark-4.1.4/spark-4.1.4-bin-hadoop3.tgz`;
  const ofBase = {
    connectors: [],
    platform: 'linux/amd64',
    sparkChecksum: process.env.TEST_SPARK_MIRROR && (await (await fetch(`${archive}.sha512`)).text()),
    // Spark has another group's json, whose class of that name lacks the method above.
    packages: ['corp:sealed:1', 'org.json:json:20240303'],
    mavenRepositories: [`${server.url}/maven`],
    pythonIndex: `${server.url}/simple`,
    logins,
  };
  const props = { requirements: join(folder, 'requirements.txt'), mavenProject: join(folder, 'jvm') };
  await expect(imageWith('docker', props, { ofBase, login: 'robot:wrong' })).rejects.toThrow(/could not build/);
  expect(server.counts.refused).toBeGreaterThan(0);

  const image = await imageWith('docker', props, { ofBase });
  expect(await python('docker', image, 'import sealed; print(sealed.NAME)')).toBe('sealed\n');
  const start = ['/opt/start-java.sh', 'java', '-cp', '/opt/spark/jars/*:/opt/spark/app/*', 'Main'];
  expect(await runIn('docker', image.reference, ...start)).toBe('sealed toMap\n');
  await expectNoPassword(image);
});
