import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { AzureStorage, GcsStorage, SparkApplication, SparkImage } from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { built, chartOf, confOf, declared, findings, idsOf, job, scratch, specOf } from '../support/synth';

const contexts = (define) => contextsOf(chartOf(define).node.root);
const filesOf = (props) => contexts((chart) => built(chart, props))[0].written;
const artifacts = (pom = '') =>
  [...pom.matchAll(/<artifactItem>.*<artifactId>(.*)<\/artifactId><version>(.*?)</g)].map(
    ([, name, version]) => `${name}:${version}`,
  );

describe('the runtime image', () => {
  test.each([
    ['3.2.4', 'hadoop3.2', '11-jre-jammy', 'hadoop-aws:3.3.1', 'aws-java-sdk-bundle:1.11.901'],
    ['3.3.4', 'hadoop3', '17-jre-jammy', 'hadoop-aws:3.3.2', 'aws-java-sdk-bundle:1.11.1026'],
    ['3.5.10', 'hadoop3', '17-jre-jammy', 'hadoop-aws:3.3.4', 'aws-java-sdk-bundle:1.12.262'],
    ['4.0.5', 'hadoop3', '17-jre-noble', 'hadoop-aws:3.4.1', 'bundle:2.25.53'],
    ['4.1.4', 'hadoop3', '17-jre-noble', 'hadoop-aws:3.4.2', 'bundle:2.29.52'],
    ['4.3.0', 'hadoop3', '17-jre-noble', 'hadoop-aws:3.5.0', 'bundle:2.35.4'],
  ])('of Spark %s gets the archive, Java and jars that fit', (sparkVersion, suffix, jre, connector, sdk) => {
    const files = filesOf({ sparkVersion, connectors: ['s3'] });
    expect(files.Dockerfile).toContain(`"${sparkVersion}","${suffix}"`);
    expect(files.Dockerfile).toContain(`eclipse-temurin:${jre}`);
    expect(artifacts(files['pom.xml'])).toContain(connector);
    expect(artifacts(files['aws-sdk.xml'])).toEqual([sdk]);
  });

  test("by default has no connector and no Python, and comes from Apache's sites", () => {
    const files = filesOf({});
    expect(Object.keys(files)).not.toContain('pom.xml');
    expect(files.Dockerfile).not.toContain('python3');
    expect(files.Dockerfile).toMatch(
      /maven:3\.9-eclipse-temurin-17 AS tools[^]*dlcdn\.apache\.org.*archive\.apache\.org/,
    );
  });

  test('gains just what its workloads need', () => {
    const [{ written }] = contexts(job({ storage: [new GcsStorage()] }));
    expect(artifacts(written['pom.xml'])).toEqual(['spark-hadoop-cloud_2.13:4.1.4', 'gcs-connector:hadoop3-2.2.28']);
    expect(written.Dockerfile).toContain('python3');
  });

  test('names one tag in every job, even if a later job adds a connector', () => {
    const chart = chartOf((scope) => {
      const image = built(scope);
      job({ image })(scope);
      new SparkApplication(scope, 'Later', {
        image,
        mainApplicationFile: '/a.py',
        storage: [new AzureStorage({ account: 'lake' })],
      });
    });
    const tags = new Set(JSON.stringify(chart.toJson()).match(/example\.com\/spark:[\w.-]+/g));
    expect([...tags]).toEqual([contextsOf(chart.node.root)[0].reference]);
  });

  test('takes Avro as a connector', () => {
    expect(artifacts(filesOf({ connectors: ['avro'] })['pom.xml'])).toEqual(['spark-avro_2.13:4.1.4']);
  });

  test('names another backend for executors on Spark 3.2 only', () => {
    const backends = ['3.2.1', '3.3.4'].map(
      (sparkVersion) => /BACKEND=(\S+)/.exec(filesOf({ sparkVersion }).Dockerfile)?.[1],
    );
    expect(backends).toEqual(['org.apache.spark.executor.CoarseGrainedExecutorBackend', undefined]);
  });

  test('compiles our jar once in a line of images, whether that starts here or elsewhere', () => {
    const compiling = (root) =>
      contexts((chart) => {
        const base = new SparkImage(chart, 'First', { base: root(chart), repository: 'example.com/app' });
        new SparkImage(chart, 'Second', { base, files: [__filename] });
      }).map(({ written }) => written.Dockerfile.includes('compile.sh') && 'jvm/compile.sh' in written);
    expect([compiling(built), compiling(declared)]).toEqual([
      [true, false, false],
      [true, false],
    ]);
  });

  test('keeps more AWS services, or all', () => {
    expect(filesOf({ connectors: ['s3'] }).Dockerfile).toContain('"sso","ssooidc","sts"]');
    expect(filesOf({ connectors: ['s3'], awsServices: ['sqs'] }).Dockerfile).toContain('"s3control","sqs","sso"');
    expect(filesOf({ connectors: ['s3'], awsServices: 'all' }).Dockerfile).toContain('fetch-aws-sdk.sh"]');
  });

  test('takes another Hadoop, Java, bases and mirror', () => {
    const files = filesOf({
      hadoopVersion: '3.4.1',
      javaVersion: 21,
      connectors: ['s3'],
      baseImages: { maven: 'my/maven:1' },
      sparkMirror: 'https://m.example/$x/',
    });
    expect(files.Dockerfile).toMatch(/FROM my\/maven:1 [^]*"without-hadoop".*"https:\/\/m\.example\/\$x"\][^]*21-jre/);
    expect(artifacts(files['pom.xml'])).toEqual(
      expect.arrayContaining(['hadoop-aws:3.4.1', 'hadoop-client-runtime:3.4.1']),
    );
  });

  test.each([
    { sparkVersion: '4.1' },
    { sparkVersion: '2.4.8' },
    { repository: 'a/b:1' },
    { javaVersion: 11 },
    { packages: ['a:b:1</version>'] },
    { files: ['missing'] },
    { sparkChecksum: 'abc' },
    { platform: 'amd64' },
    { systemPackages: ['curl; rm'] },
    { logins: { 'example.com': 'me:hunter2' } },
    { mavenRepositories: ['https://me:hunter2@example.com'] },
    { pythonProject: __dirname },
    { requirements: 'pyproject.toml' },
    { mavenProject: __dirname },
    { sbtProject: __dirname },
    { gradleProject: __dirname },
    { scalaVersion: '2.12' },
    { baseImages: { runtime: 'a\nRUN b' } },
  ])('refuses %j', (props) => expect(findings((chart) => built(chart, props))).toMatchObject([{ id: 'invalid-prop' }]));

  test('pods run as 185, or as the user of an image made elsewhere', () => {
    const userOf = (props) =>
      specOf((chart) => ({ image: declared(chart, props) })).driver.template.spec.securityContext.runAsUser;
    expect([userOf({}), userOf({ user: 1001 })]).toEqual([185, 1001]);
  });
});

describe('the application image', () => {
  const project = () =>
    scratch({
      'job.py': 'a',
      'lib/util.py': 'b',
      'lib/__pycache__/x.pyc': '',
      'jvm/pom.xml': '',
      'jvm/src/A.java': '',
      'jvm/target/a.jar': '',
    });
  const references = (folder) =>
    contexts((chart) => built(chart, { files: [join(folder, 'job.py'), join(folder, 'lib')] })).map(
      ({ reference }) => reference,
    );

  test('a change to the code changes its tag and not the base, and where the code lies changes neither', () => {
    const [first, second] = [project(), project()];
    expect(references(second)).toEqual(references(first));
    writeFileSync(join(second, 'lib/util.py'), 'changed');
    expect(references(second)[0]).toBe(references(first)[0]);
    expect(references(second)[1]).not.toBe(references(first)[1]);
  });

  test("on a base takes its repository, and leaves out tools' output", () => {
    const folder = project();
    const [base, application] = contexts(
      (chart) =>
        new SparkImage(chart, 'App', {
          base: built(chart),
          files: [join(folder, 'lib')],
          mavenProject: join(folder, 'jvm'),
        }),
    );
    expect(application.reference).toMatch(/^example\.com\/spark:4\.1\.4-app-/);
    expect(application.written.Dockerfile).toContain(`FROM ${base.reference}\n`);
    expect(Object.keys(application.copied)).toEqual([
      'app/lib/util.py',
      'project/pom.xml',
      'project/src/A.java',
      'poms/pom.xml',
    ]);
  });

  test.each([
    ['sbtProject', 'sbt', 'build.sbt', 'target/scala-2.13/a.jar', 'scalaVersion := "2.13.17"'],
    [
      'gradleProject',
      'gradle',
      'build.gradle',
      'build/libs/a.jar',
      "compileOnly 'org.apache.spark:spark-sql_2.13:3.5.5'",
    ],
  ])(
    '%s copies its build files first, and must be for the Scala of the image',
    (prop, tool, definition, output, text) => {
      const props = { [prop]: scratch({ [definition]: text, [output]: '', 'src/A.scala': '' }), sparkVersion: '3.5.5' };
      const [base, application] = contexts((chart) => built(chart, { ...props, scalaVersion: '2.13' }));
      expect(base.written.Dockerfile).toContain('-scala2.13');
      expect(Object.keys(application.copied).sort()).toEqual([
        `${tool}-definition/${definition}`,
        `${tool}-project/${definition}`,
        `${tool}-project/src/A.scala`,
      ]);
      expect(findings((chart) => built(chart, props))).toMatchObject([{ id: 'jar-mismatch', severity: 'error' }]);
    },
  );

  test('a project of Java alone may be compiled against Spark for any Scala', () => {
    const mavenProject = scratch({ 'pom.xml': '<artifactId>spark-sql_2.12</artifactId>', 'src/A.java': '' });
    expect(findings((chart) => built(chart, { mavenProject, sparkVersion: '4.1.4' }))).toEqual([]);
  });

  test('synth writes the contexts readable by all, drops stale ones, and writes nothing after an error', () => {
    const [outdir, folder] = [scratch(), project()];
    chmodSync(join(folder, 'job.py'), 0o600);
    const write = (define) => chartOf(define, new App({ outdir })).node.root.synth();
    expect(() => write(job({ schedule: 'never' }))).toThrow('wrong-schedule');
    expect(readdirSync(outdir)).toEqual([]);

    write((chart) => built(chart));
    write((chart) => built(chart, { files: [join(folder, 'job.py')] }));
    const folders = readFileSync(join(outdir, 'images/build-order.txt'), 'utf8').match(/^\S+/gm);
    expect(readdirSync(join(outdir, 'images')).sort()).toEqual(['build-order.txt', ...folders]);
    expect(statSync(join(outdir, 'images', folders[1], 'app/job.py')).mode & 0o777).toBe(0o644);
  });
});

describe('the download of Spark', () => {
  const fetch = (checksumOf, jar, pin = () => '') => {
    const name = 'spark-9.9.9-bin-x.tgz';
    const folder = scratch({ 'top/jars/a.jar': '', 'top/yarn/b.jar': '', 'spark-9.9.9/.keep': '', 'tmp/.keep': '' });
    const archive = join(folder, 'spark-9.9.9', name);
    execFileSync('tar', ['-czf', archive, '-C', folder, 'top']);
    const hash = createHash('sha512').update(readFileSync(archive)).digest('hex');
    writeFileSync(`${archive}.sha512`, checksumOf(hash, name));
    const { 'image/fetch-spark.sh': original } = filesOf({});
    const script = original.replace('cd /tmp', `cd ${folder}/tmp`).replaceAll('/opt/spark', `${folder}/spark`);
    const places = [`file://${folder}/nowhere`, `file://${folder}`];
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', script, 'sh', '9.9.9', 'x', jar, pin(hash), places.join(' '), ...places],
      { encoding: 'utf8' },
    );
    return status === 0
      ? existsSync(join(folder, 'spark/jars/a.jar')) && !existsSync(join(folder, 'spark/yarn'))
      : stderr;
  };
  const hasTools = spawnSync('sh', ['-c', 'command -v curl && command -v sha512sum']).status === 0;

  (hasTools ? test : test.skip)(
    'tries each mirror, reads both forms of checksum, and fails on a wrong one or a wrong Hadoop',
    () => {
      const modern = (hash, name) => `${hash}  ${name}\n`;
      expect(fetch(modern, 'a.jar')).toBe(true);
      expect(
        fetch(
          (hash, name) => `${name}: ${hash.toUpperCase().replace(/.{8}/g, '$& ').replace(/.{36}/g, '$&\n   ')}`,
          'a.jar',
        ),
      ).toBe(true);
      expect(fetch((hash, name) => modern('0'.repeat(128), name), 'a.jar')).toContain('does not match its checksum');
      expect(fetch(modern, 'hadoop-client-api-1.jar')).toContain('has no hadoop-client-api-1.jar');
    },
  );

  (hasTools ? test : test.skip)('holds it to a pinned checksum, whatever the mirror publishes', () => {
    const [right, wrong] = [(hash) => hash, () => '0'.repeat(128)];
    expect(fetch(wrong, 'a.jar', right)).toBe(true);
    expect(fetch(right, 'a.jar', wrong)).toContain('does not match its checksum in sparkChecksum');
  });

  test("takes the checksum from apache.org, and from a mirror only if that is on the builder's own machine", () => {
    const endOf = (sparkMirror) =>
      JSON.parse(/\[.*fetch-spark\.sh.*/.exec(filesOf({ sparkMirror }).Dockerfile)[0]).slice(6);
    expect(endOf('https://mirror.example.com')).toEqual([
      expect.stringMatching(/^https:..downloads\.apache\.org/),
      'https://mirror.example.com',
    ]);
    expect(endOf('http://127.0.0.1:8700/')).toEqual(['http://127.0.0.1:8700', 'http://127.0.0.1:8700']);
  });

  test('takes that checksum in each form that Apache publishes', () => {
    const hash = 'ab'.repeat(64);
    const forms = [
      hash,
      `${hash}  spark-4.1.4-bin-hadoop3.tgz\n`,
      `spark.tgz: ${hash.toUpperCase().replace(/.{8}/g, '$&\n ')}`,
    ];
    for (const sparkChecksum of forms) expect(filesOf({ sparkChecksum }).Dockerfile).toContain(`,"${hash}",`);
  });
});

test("an image made elsewhere may name any patch of a known Hadoop line, and gets that line's settings", () => {
  const on = (hadoopVersion) => (chart) => ({ image: declared(chart, { sparkVersion: '3.5.10', hadoopVersion }) });
  const confOn = (hadoopVersion) => confOf(on(hadoopVersion), 'file-committer-on-s3');
  expect(confOn('3.4.3')).toEqual(confOn('3.4.2'));
  expect(confOn('3.4.3')).not.toEqual(confOn(undefined));
  expect(idsOf(on('2.10.2'))).toEqual(['invalid-prop']);
  expect(idsOf((chart) => built(chart, { hadoopVersion: '3.4.3' }))).toEqual(['invalid-prop']);
});
