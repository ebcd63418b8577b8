// What an application's image takes from the user's disk, and from where it downloads.
import { symlinkSync } from 'node:fs';
import { SparkImage } from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { built, chartOf, findings, scratch } from '../support/synth';

const START = process.cwd();
afterEach(() => process.chdir(START));

const within = (files) => process.chdir(scratch(files));
const contexts = (define) => contextsOf(chartOf(define).node.root);
const contextOf = (props) => contexts((chart) => built(chart, props)).at(-1);
const namesOf = (props) => Object.keys(contextOf(props).copied).sort();

describe('requirements', () => {
  test('bring the files and folders that they name, and name the copies', () => {
    within({
      'deps/prod.txt': [
        '-r base.txt  # shared',
        '--constraint=../pins.txt',
        './wheels/a-1.0-py3-none-any.whl ; python_version > "3.8"',
        '-e ./our lib[fast]',
        'b @ file:wheels/b-1.0.tar.gz',
        '-f wheels',
      ].join('\r\n'),
      'deps/base.txt': Buffer.from('\ufeffsix==1.16.0 \\\r\n  --hash=sha256:ab\r\n-rprod.txt\r\n', 'utf16le'),
      'pins.txt': 'idna<4\n',
      'wheels/a-1.0-py3-none-any.whl': '',
      'wheels/b-1.0.tar.gz': '',
      'our lib/pyproject.toml': '',
      'our lib/build/old.py': '',
    });
    const { written, copied } = contextOf({ requirements: 'deps/prod.txt' });
    expect(written['requirements.txt'].split('\n')).toEqual([
      '-r /build/requirements/1/base.txt',
      '--constraint /build/requirements/2/pins.txt',
      '/build/requirements/3/a-1.0-py3-none-any.whl ; python_version > "3.8"',
      '/build/requirements/4/folder[fast]',
      'b @ file:///build/requirements/5/b-1.0.tar.gz',
      '-f /build/requirements/6/folder',
      '',
    ]);
    expect(written['requirements/1/base.txt']).toBe('six==1.16.0   --hash=sha256:ab\n-r /build/requirements.txt\n');
    expect(Object.keys(copied).filter((name) => name.startsWith('requirements/4'))).toEqual([
      'requirements/4/folder/pyproject.toml',
    ]);
  });

  test('that name no local file stay as they are', () => {
    const lines = [
      'zope.interface[test]>=5,<7 ; sys_platform == "linux"',
      'ruamel.yaml',
      'a @ git+https://git.example.com/a/b.git@v1#subdirectory=c',
      'git+https://git.example.com/a/b.git#egg=b',
      'https://example.com/a-1.0-py3-none-any.whl',
      '--extra-index-url https://example.com/simple',
      '-i https://example.com/simple',
      '-r https://example.com/base.txt',
      '--no-binary :all:',
    ];
    within({ 'r.txt': lines.join('\n') });
    expect(contextOf({ requirements: 'r.txt' }).written['requirements.txt']).toBe(`${lines.join('\n')}\n`);
  });

  test("leave PySpark to the image, and are refused a delta-spark that is not for the image's Spark", () => {
    within({
      'r.txt': 'pyspark==3.5.1\nPySpark\npyspark-stubs\npyspark[connect]\n',
      'old.txt': 'delta_spark == 3.2.0',
    });
    expect(contextOf({ requirements: 'r.txt' }).written['requirements.txt']).toBe('pyspark-stubs\npyspark[connect]\n');
    const idsOn = (sparkVersion) =>
      findings((chart) => built(chart, { sparkVersion, requirements: 'old.txt' })).map(({ id }) => id);
    expect([idsOn('4.1.4'), idsOn('3.5.10')]).toEqual([['jar-mismatch'], []]);
  });

  test('that name a file which is not there are refused, with its name', () => {
    within({ 'r.txt': '-r gone.txt' });
    expect(findings((chart) => built(chart, { requirements: 'r.txt' }))).toMatchObject([
      { id: 'invalid-prop', at: 'requirements', why: expect.stringContaining('gone.txt') },
    ]);
  });

  test('have their variables as build secrets, and lose their comments', () => {
    within({ 'r.txt': '# --index-url https://me:hunter2@example.com\ngit+https://${TOKEN}@example.com/a.git\n' });
    const { written } = contextOf({ requirements: 'r.txt' });
    expect(JSON.parse(written['build.json']).secrets).toEqual(['TOKEN']);
    expect(written.Dockerfile).toMatch(/--mount=type=secret,id=TOKEN.*install-requirements/);
    expect(JSON.stringify(written)).not.toContain('hunter2');
  });
});

test('a project whose lock file would be passed over is refused', () => {
  within({ 'a/pyproject.toml': '', 'a/pdm.lock': '' });
  expect(findings((chart) => built(chart, { pythonProject: 'a' }))).toMatchObject([{ id: 'invalid-prop' }]);
});

describe('an ignore file', () => {
  const FILES = { 'jobs/a.py': '', 'jobs/data/big.csv': '', 'jobs/data/small.csv': '', 'jobs/.env': '' };

  test('in a folder holds for that folder, with its exceptions', () => {
    within({ ...FILES, 'jobs/.dockerignore': '\ufeff# not code\r\ndata\r\n!data/small.csv\r\n.env\r\ngone' });
    symlinkSync('nowhere', 'jobs/gone');
    expect(namesOf({ files: ['jobs'] })).toEqual(['app/jobs/a.py', 'app/jobs/data/small.csv']);
    expect(findings((chart) => built(chart, { files: ['jobs'] }))).toEqual([]);
  });

  test('in a folder above holds too, unless it ignores the very folder that is named', () => {
    within({ ...FILES, '.dockerignore': '**/*.csv\njobs/.env' });
    expect(namesOf({ files: ['jobs'] })).toEqual(['app/jobs/a.py']);
    within({ ...FILES, '.dockerignore': '*\n!web' });
    expect(namesOf({ files: ['jobs'] })).toEqual(['app/jobs/a.py', 'app/jobs/data/big.csv', 'app/jobs/data/small.csv']);
  });
});

describe('build settings', () => {
  const onTop = (ofBase, own) =>
    contexts((chart) => new SparkImage(chart, 'App', { base: built(chart, ofBase), ...own }));

  test("platform is part of each tag, in any order, and is the builder's own by default", () => {
    const tagsOf = (platform) => onTop({ platform }, {}).map(({ reference }) => reference);
    const both = tagsOf(['linux/amd64', 'linux/arm64']);
    expect(new Set([undefined, 'linux/amd64', 'linux/arm64'].flatMap(tagsOf).concat(both)).size).toBe(8);
    expect(tagsOf(['linux/arm64', 'linux/amd64'])).toEqual(both);
    expect(onTop({}, {}).map(({ written }) => written['build.json'])).toEqual([undefined, undefined]);
  });

  test('an application cannot be for a platform that its base is not', () => {
    const define = (chart) => new SparkImage(chart, 'App', { base: built(chart), platform: 'linux/arm64' });
    expect(findings(define)).toMatchObject([{ id: 'invalid-prop', at: 'platform' }]);
  });

  test("an application takes its base's repositories, index and logins, which reach no file", () => {
    process.env.NEXUS = 'me:hunter2';
    within({ 'r.txt': 'six', 'jvm/pom.xml': '' });
    const ofBase = {
      mavenRepositories: ['https://Nexus.example.com:8443/a?b&c', 'https://open.example.com'],
      pythonIndex: 'https://nexus.example.com/simple',
      logins: { 'nexus.example.com': 'NEXUS' },
    };
    const [base, { written }] = onTop(ofBase, { requirements: 'r.txt', mavenProject: 'jvm' });
    expect(written['settings.xml']).toBe(base.written['settings.xml']);
    expect(written['settings.xml'].match(/<server>.*/g)).toEqual([expect.stringContaining('${env.NEXUS_PASSWORD}')]);
    expect(written['settings.xml']).toContain('/a?b&#38;c</url>');
    expect(written.Dockerfile).toContain('"PIP_INDEX_URL=https://nexus.example.com/simple"');
    expect(JSON.stringify([base, written])).not.toContain('hunter2');
    expect(contextOf({ requirements: 'r.txt' }).written.Dockerfile).not.toMatch(/INDEX|secret/);
  });
});
