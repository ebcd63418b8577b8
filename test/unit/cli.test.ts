import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { styled } from '../../lib/cli/terminal';
import { ROOT } from '../support/cluster';
import { scratch } from '../support/synth';

function cli(args, { files = {}, input = undefined } = {}) {
  const { status, stdout, stderr } = spawnSync('node', [join(ROOT, 'build/cli/main.js'), ...args], {
    cwd: scratch(files),
    input,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
const report = (input) => JSON.parse(cli(['check', '-', '--format', 'json'], { input }).stdout);
const placesIn = (input) => report(input).findings.map(({ line, id }) => `${line} ${id}`);

const GOOD = `apiVersion: sparkoperator.k8s.io/v1beta2
kind: SparkApplication
metadata:
  name: job
spec:
  type: Python
  sparkVersion: '4.0'
  mainApplicationFile: local:///job.py
  driver: &pod
    serviceAccount: spark
    image: example.com/job:1
  executor:
    <<: *pod
`;
const BAD = `${GOOD}    memory: 4Gi
    env:
      - name: MODE
        value: fast
      - name: DB_PASSWORD
        value: hunter2
  sparkConf:
    # café
    spark.sql.shuffle.partitions: "8"
    spark.exectuor.cores: "2"
`;
const PLACES = ['14 wrong-value', '18 secret-in-plain-text', '23 misspelt-key'];
const sorted = (places) => [...places].sort();

test('exits with 0, 1 or 2, and gives file and line', () => {
  const files = {
    'good.yaml': GOOD,
    'jobs/deep/bad.yml': BAD,
    'jobs/notes.txt': '{',
    'broken.yaml': `${GOOD}---\na: 1\n b: [\n`,
  };
  expect(cli(['check', 'good.yaml'], { files })).toMatchObject({
    status: 0,
    stdout: '1 job checked: 0 errors, 0 warnings\n',
  });
  const bad = cli(['check', 'jobs'], { files });
  expect(bad).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('error [wrong-value] jobs/deep/bad.yml:14 (job)\n  spec.executor.memory: 4Gi'),
  });
  expect(bad.stdout).not.toContain('hunter2');
  expect(cli(['check', 'broken.yaml', 'missing.yaml'], { files })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('1 job checked'),
    stderr: expect.stringMatching(
      /^broken\.yaml:16: cannot be read: bad indentation.*\nmissing\.yaml: cannot be read: there is no such file/,
    ),
  });
});

test.each([
  ['LF', BAD],
  ['CRLF with a byte-order mark', `\ufeff${BAD.replaceAll('\n', '\r\n')}`],
  ['UTF-16 LE', Buffer.from(`\ufeff${BAD}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${BAD}`, 'utf16le').swap16()],
])('reads %s', (_, input) => expect(sorted(placesIn(input))).toEqual(PLACES));

test('reads several documents, lists and JSON, and skips other kinds', () => {
  const asItem = BAD.replace(/^(?=.)/gm, '  ').replace(' ', '-');
  const shifted = (by) => PLACES.map((place) => place.replace(/\d+/, (line) => Number(line) + by));
  expect(sorted(placesIn(`%YAML 1.1\n---\nkind: Service\n...\n---\n\n--- # two\n${BAD}---\n`))).toEqual(shifted(7));
  expect(sorted(placesIn(`kind: List\nitems:\n${asItem}`))).toEqual(shifted(2));
  expect(report(JSON.stringify([load(BAD)], undefined, '\t')).findings).toHaveLength(3);
});

test('an unquoted number or "no" is read, and refused as the API server does', () => {
  const input = `${GOOD}  arguments: [no]\n  sparkConf:\n    spark.task.cpus: 1\n`;
  expect(placesIn(input)).toEqual(['14 unquoted-value', '16 unquoted-value']);
  expect(cli(['check', '-'], { input }).status).toBe(1);
});

test('a finding is acknowledged by annotation or by flag', () => {
  const input = BAD.replace(
    '  name: job',
    '  name: job\n  annotations: { spark-constructs/acknowledge: "wrong-value, misspelt-key" }',
  );
  expect(cli(['check', '-', '--acknowledge', 'secret-in-plain-text'], { input }).status).toBe(0);
  expect(cli(['check', '-', '--acknowledge', 'mispelt-key'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"misspelt-key"'),
  });
});

test.each([
  [
    'aliases',
    Array.from({ length: 30 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, *a${n - 1}` : 1}]`).join('\n'),
    /aliases expand/,
  ],
  ['a cycle', 'a: &a [*a]', /nesting/],
  ['nesting', '['.repeat(5000), /nesting/],
  ['size', `a: ${'x'.repeat(17 * 2 ** 20)}`, /over 16 MiB/],
  ['a template', 'a: {{ .Values.a }}\n{{- end }}', /render it first/],
  ['UTF-16 with no byte-order mark', Buffer.from(BAD, 'utf16le'), /line 1 is not valid UTF-8/],
  ['another encoding', Buffer.from('a: é', 'latin1'), /line 1 is not valid UTF-8/],
])('refuses %s', (_, input, reason) =>
  expect(report(input).unreadable).toEqual([expect.objectContaining({ reason: expect.stringMatching(reason) })]),
);

test('explain prints conf and requests', () => {
  expect(cli(['explain', '-'], { input: BAD.replace('4Gi', '4g') }).stdout).toMatch(
    /2 executors, each: 1 CPU, 5734 MiB[^]*spark\.executor\.memory=4g\n +set by manifest, spec\.executor\.memory/,
  );
});

test('wrong usage says what is right', () => {
  for (const args of [[], ['chekc'], ['check'], ['check', '-', '--format', 'xml'], ['build', '--psuh']]) {
    expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
  }
  expect(cli(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') });
  expect(cli(['build'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Synthesize a chart') });
});

test('it has a version, and help for each command', () => {
  expect(cli(['--version']).stdout).toBe(`${jest.requireActual('../../package.json').version}\n`);
  for (const args of [
    ['run', '--help'],
    ['help', 'plan'],
    ['init', 'a', '-h'],
  ]) {
    const name = args.find((word) => word !== 'help');
    expect(cli(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(`^Usage: spark-constructs ${name} `) });
  }
  expect(cli(['paln']).stderr).toContain('Did you mean plan?');
});

test('only a terminal that wants colour gets it', () => {
  const coloured = (stream) => styled('red', 'error', stream) !== 'error';
  const streams = [{ isTTY: true, hasColors: () => true }, { isTTY: true, hasColors: () => false }, {}];
  expect(streams.map(coloured)).toEqual([true, false, false]);
});

const upstream = join(process.env.TEST_OPERATOR_CHART ?? 'nowhere', '../../examples');
(process.env.TEST_OPERATOR_CHART && existsSync(upstream) ? test : test.skip)(
  "the Kubeflow operator's own examples raise no error",
  () => {
    const { checked, findings, unreadable, unchecked } = JSON.parse(
      cli(['check', upstream, '--format', 'json']).stdout,
    );
    expect(checked).toBeGreaterThan(10);
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(unreadable).toEqual([]);
    // Its image is a placeholder in braces.
    const template = { file: expect.stringContaining('spark-pi-prometheus.yaml'), line: 25 };
    expect(unchecked).toContainEqual(expect.objectContaining(template));
  },
);

describe('for CI', () => {
  const files = { 'a, b/bad.yaml': BAD, 'old.yaml': GOOD.replace('4.0', '3.1'), 'broken.yaml': 'a: [' };
  const printed = (format, paths = ['.']) => cli(['check', ...paths, '--format', format], { files, input: BAD });

  test('--format github gives a workflow command for each thing, on one line', () => {
    const { status, stdout } = printed('github');
    expect(status).toBe(2);
    expect(stdout.split('\n')).toEqual(
      expect.arrayContaining([
        expect.stringMatching(
          /^::error file=a%2C b\/bad\.yaml,line=14,title=wrong-value::job: spec\.executor\.memory: 4Gi%0Awhy: .*%0Afix: /,
        ),
        expect.stringMatching(/^::error file=broken\.yaml,line=2,title=cannot be read::/),
        expect.stringMatching(/^::notice file=old\.yaml,line=7,title=not checked::the version checks are off/),
        '2 jobs checked: 3 errors, 0 warnings',
      ]),
    );
    expect(printed('github', ['-']).stdout).toContain('::error title=wrong-value::<stdin>:14: job: ');
  });

  test('--format sarif gives a result for each finding, and a notification for the rest', () => {
    const { version, runs } = JSON.parse(printed('sarif').stdout);
    const [{ tool, results, invocations }] = runs;
    const physicalLocation = { artifactLocation: { uri: 'a%2C%20b/bad.yaml' }, region: { startLine: 14 } };
    expect(version).toBe('2.1.0');
    expect(results).toContainEqual(
      expect.objectContaining({ ruleId: 'wrong-value', level: 'error', locations: [{ physicalLocation }] }),
    );
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
      results.map(({ ruleId }) => ruleId),
    );
    expect(invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }, { level: 'note' }] },
    ]);
  });

  test("a file's text starts no line of the output", () => {
    const { stdout } = cli(['check', '-'], { input: `${GOOD}    memory: "1\\n::error::\\e[2J"\n` });
    expect(stdout).toContain('spec.executor.memory: 1\\n::error::\\u001b[2J\n');
  });

  test("the pre-commit hook's command fails on a wrong job, and on no other file", () => {
    const [{ entry }] = load(readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'));
    const others = { 'broken.yaml': 'a: [', 'chart.yaml': `{{- if .on }}\n${BAD}`, 'good.yaml': GOOD };
    const statusOn = (staged) => cli([...entry.split(' ').slice(1), ...Object.keys(staged)], { files: staged }).status;
    expect([statusOn(others), statusOn({ ...others, 'bad.yaml': BAD })]).toEqual([0, 1]);
  });
});

test('--json is --format json', () =>
  expect(JSON.parse(cli(['check', '-', '--json'], { input: BAD }).stdout)).toEqual(report(BAD)));

test('it starts without loading cdk8s', () => {
  const script = `require(${JSON.stringify(join(ROOT, 'build/cli/main.js'))}); console.log(Object.keys(require.cache).join())`;
  const { stdout } = spawnSync('node', ['-e', script], { encoding: 'utf8' });
  const loaded = stdout.match(/(?<=node_modules.)[\w-]+/g);
  expect(loaded).toContain('commander');
  expect(loaded.filter((name) => ['cdk8s', 'constructs', 'zod'].includes(name))).toEqual([]);
});
