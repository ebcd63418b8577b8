// How `check` reads files: what it passes over, templates, pasted text and its limits. test/rules has the rules.
import { checkManifest } from '../../lib/manifests/check';
import { neighboursIn } from '../../lib/manifests/neighbours';
import { writtenConf } from '../support/cases';
import { reportOnFiles, reportOnText, SOUND } from '../support/written';

const NOTHING = { findings: [], unreadable: [], unchecked: [] };
const withConf = (...lines) => `${SOUND}  sparkConf:\n${lines.map((line) => `    ${line}\n`).join('')}`;
const said = (line, words) => [expect.stringMatching(new RegExp(`^${line} .*${words}`))];

test('a sound job raises nothing', async () =>
  expect(await reportOnText(SOUND)).toMatchObject({ checked: 1, ...NOTHING }));

test('a field of the wrong type is reported once', async () =>
  expect((await reportOnText(SOUND.replace('cores: 1', 'cores: 0.5'))).findings).toEqual([
    '13 error wrong-field-type',
  ]));

describe('what is not checked is named', () => {
  test.each([
    ['another group', SOUND.replace('k8s.io', 'example.com'), 0, said(1, 'SparkApplication was skipped.*example.com')],
    ['no apiVersion', SOUND.replace(/^.*\n/, ''), 0, said(1, 'no apiVersion')],
    ['another kind', SOUND.replace('SparkApplication', 'SparkConnect'), 0, said(2, 'SparkConnect was skipped')],
    ['a state', `${SOUND.split('spec:')[0]}status: {}`, 0, said(2, 'a status and no spec')],
    ['a job inside another', `kind: Workflow\njob: |\n${SOUND.replace(/^/gm, '  ')}`, 0, said(1, 'inside another')],
    ['an old Spark', SOUND.replace('4.0.2', '3.1.1'), 1, said(7, 'version checks are off.*3.1.1')],
    ['a new Spark', SOUND.replace('4.0.2', '5.0.0'), 1, said(7, 'version checks are off.*5.0.0')],
    ['nothing', '', 0, ['it is empty, or holds no object']],
    ['comments', '---\n# Source: chart\n---\n', 0, ['it is empty, or holds no object']],
    ['a Service', 'apiVersion: v1\nkind: Service\n', 0, []],
  ])('%s', async (_, text, checked, unchecked) =>
    expect(await reportOnText(text)).toMatchObject({ ...NOTHING, checked, unchecked }),
  );

  test('on a Spark that is not known, only what holds on every line is an error', async () => {
    const text = withConf('spark.sql.shuffle.partition: "8"', 'spark.executor.memory: 4Gi').replace('4.0.2', '5.0.0');
    expect((await reportOnText(text)).findings).toEqual(['15 warning misspelt-key', '16 error wrong-value']);
  });
});

describe('a template', () => {
  test.each([
    [
      'Helm or Jinja',
      SOUND.replace('cores: 1', 'cores: {{ params.cores }}').replace('name: job', 'name: "a-{{ ds }}"'),
    ],
    ['Helm or Jinja', SOUND.replace('example.com/job:1', '{{ .Values.repo }}:{{ .Values.tag | default "1" }}')],
    ['Helm or Jinja', `${SOUND}  arguments: ["{{ conf["day"] }}"]\n  sparkConf:\n    {{- toYaml .Values.conf }}\n`],
    ['Helm or Jinja', withConf('spark.hadoop.fs.s3a.secret.key: "{{ var.value.secret }}"')],
    ['shell', `${SOUND.replace('name: job', 'name: $NAME')}    instances: \${COUNT:-2}\n    memory: \${size}g\n`],
    ['shell', withConf('spark.hadoop.fs.s3a.endpoint: minio:9000', 'spark.hadoop.fs.s3a.path.style.access: $STYLE')],
    ['shell', withConf('spark.kubernetes.driver.label.${KEY}: a', 'spark.executor.cores: ${var.cores}')],
    ['Helm or Jinja', `${SOUND}    volumeMounts: [{ name: a, mountPath: /a }]\n  volumes: {{ toYaml .volumes }}\n`],
    ['shell', `${SOUND}  hadoopConf: { fs.s3a.committer.name: magic }\n  sparkConf: \${conf}\n`],
    ['blanks', SOUND.replace('spark\n', '<your account>\n').replace('Python', '__TYPE__')],
    ['blanks', SOUND.replace('example.com/job:1', '{REGISTRY}/job:{TAG}')],
  ])('is named as %s, and its placeholders raise nothing (%#)', async (kind, text) =>
    expect(await reportOnText(text)).toMatchObject({
      ...NOTHING,
      checked: 1,
      unchecked: said('\\d+', `${kind}.*render it first`),
    }),
  );

  test('still has its own mistakes found', async () => {
    const text = `${SOUND.replace('example.com/job:1', '{{ .repo }}:{{ .tag }}')}    memory: 4Gi\n`;
    expect((await reportOnText(text)).findings).toEqual(['14 error wrong-value']);
  });

  test('is not what Spark, Hadoop, Kubernetes or a shell in the pod fills in', async () => {
    const conf = ['spark.hadoop.a: ${env.A}', 'spark.b: ${env:B}/${spark.app.id}', 'spark.c: a.B$ a.B$Inner $(C)'];
    const sidecar = '    sidecars: [{ name: a, command: [sh, -c, "echo $HOME"] }]\n    labels: { id: "{{APP_ID}}" }\n';
    expect(await reportOnText(withConf(...conf).replace('  sparkConf', `${sidecar}  sparkConf`))).toMatchObject(
      NOTHING,
    );
  });

  test("is not a pod's own variable in a Hadoop value", async () => {
    const text = withConf('spark.kubernetes.driver.secretKeyRef.KEY: a:b', 'spark.hadoop.fs.s3a.secret.key: ${KEY}');
    expect(await reportOnText(text)).toMatchObject({ ...NOTHING, findings: ['16 error wrong-substitution'] });
  });

  test('whose lines come and go is refused if it is named, and passes in a folder', async () => {
    const files = { 'job.yaml': `{{- if .Values.on }}\n${SOUND}{{- end }}\n---\n{% for a in b %}\n${SOUND}` };
    const remark = said(1, 'Helm or Jinja template, so render it first');
    const named = ['job.yaml'];
    expect(await reportOnFiles(files, { named })).toMatchObject({ ...NOTHING, unreadable: remark });
    expect(await reportOnFiles(files)).toMatchObject({ ...NOTHING, unchecked: remark });
    expect(await reportOnFiles(files, { named, onlyJobs: true })).toMatchObject({ ...NOTHING, unchecked: remark });
  });

  test('that is broken YAML too is reported as that', async () => {
    const { unreadable } = await reportOnFiles({ 'job.yaml': `${SOUND}    memory: \${SIZE}\n   instances: 2\n` });
    expect(unreadable).toEqual(said(15, 'bad indentation'));
  });
});

test('with onlyJobs, a file that names no job is not read', async () => {
  const files = { 'tsconfig.json': '{ // a\n "a": [', 'job.yaml': Buffer.from(`\ufeff${SOUND}`, 'utf16le') };
  expect(await reportOnFiles(files, { onlyJobs: true })).toMatchObject({ checked: 1, ...NOTHING });
  expect((await reportOnFiles(files)).unreadable).toHaveLength(1);
});

test('a tag that YAML does not know is ignored, as Kubernetes does', async () =>
  expect(await reportOnFiles({ 'stack.yaml': 'a: !Ref b\nc: !If [d]\ne: !Sub { f: g }\nh: !GetAZs\n' })).toMatchObject(
    NOTHING,
  ));

test("under Kustomize, a patch is passed over, and what a base lacks may be an overlay's to add", async () => {
  const part = `${SOUND.split('spec:')[0]}spec:\n  image: example.com/job:2\n`;
  const files = {
    'base/kustomization.yaml': 'resources: [job.yaml]',
    'base/job.yaml': SOUND.replace(/ {2}image.*\n/, ''),
    'live/kustomization.yaml': 'patches: [{ path: patches/job.yaml }]\npatchesStrategicMerge: [old.yaml]',
    'live/patches/job.yaml': part,
    'live/old.yaml': part,
  };
  const patch = said(1, 'a patch for Kustomize');
  const expected = { checked: 1, findings: ['5 warning missing-field'], unchecked: [...patch, ...patch] };
  expect(await reportOnFiles(files)).toMatchObject(expected);
  expect((await reportOnText(part)).findings).toContain('5 error missing-field');
});

describe('pasted text', () => {
  test.each([
    [`\`\`\`yaml\n${SOUND}\`\`\`\n`, 1, 'code fence'],
    [`${SOUND}\`\`\`\n`, 14, 'code fence'],
    [SOUND.replace(/^ +/gm, (indent) => '\u00a0'.repeat(indent.length)), 4, 'no-break space \\(U\\+00A0'],
    [SOUND.replace('    cores', '  \u00a0 cores'), 13, 'no-break space'],
    [SOUND.replace('kind: ', 'kind:\u00a0'), 2, 'no-break space'],
    [`# a\u00a0b\n${SOUND}    memory: 4g\u00a0\n`, 15, 'no-break space'],
    [SOUND.replace('  image', '  \u200bimage').replace('Python', '\u200b Python'), 6, 'invisible character'],
  ])('has its cause named (%#)', async (text, line, cause) =>
    expect(await reportOnText(text)).toMatchObject({ ...NOTHING, unreadable: said(line, cause) }),
  );

  test('may have either inside a value or a comment', async () => {
    const text = `# a\u00a0b\n${SOUND}  arguments:\n    - "10\u00a0km"\n    - |\n      \`\`\`\n`;
    expect(await reportOnText(text)).toMatchObject({ checked: 1, ...NOTHING });
  });
});

describe('what is there twice', () => {
  test('a key is named with both its lines', async () => {
    const { findings, details } = await reportOnText(withConf('spark.a: "1"', 'spark.b: "1"', '"spark.a": "2"'));
    expect(findings).toEqual(['17 error duplicate-key']);
    expect(details[0]).toMatchObject({
      at: 'spec.sparkConf.spark.a',
      why: expect.stringMatching(/line 15 .* line 17/),
    });
  });

  test.each([
    ['the same value', withConf('spark.a: "1"', 'spark.a: "1"'), ['16 warning duplicate-key']],
    ['a flow map', `${SOUND}    labels: { a: b, a: c }\n`, ['14 error duplicate-key']],
    ['a merged key', `${SOUND}    labels: &l { a: b }\n    annotations: { <<: *l, a: c }\n`, []],
    ['an item of a list', JSON.stringify({ kind: 'List' }).replace('}', `,"items":[{"a":1,"a":2}]}`), []],
    ['a name', `${SOUND}---\n${SOUND}`, ['18 error duplicate-object']],
  ])('%s', async (_, text, findings) => expect((await reportOnText(text)).findings).toEqual(findings));

  test('a job that the next object swallows, for lack of a marker', async () => {
    const { findings } = await reportOnText(`${SOUND}apiVersion: v1\nkind: Service\n`);
    expect(findings).toEqual(['14 error duplicate-key', '15 error duplicate-key']);
  });
});

describe('each limit is exact', () => {
  const list = (count, item) => `[${Array(count).fill(item)}]`;
  const MIB = 2 ** 20;
  test.each([
    ['flow nesting', 100, (depth) => '['.repeat(depth) + ']'.repeat(depth), 'nesting deeper than 100'],
    ['block nesting', 100, (depth) => `${'- '.repeat(depth)}a`, 'nesting deeper than 100'],
    [
      'nesting by an alias',
      100,
      (depth) => `a: &a [[1]]\nb: ${'- '.repeat(depth - 3).replace(/^/, '\n')}*a`,
      'nesting',
    ],
    ['aliased scalars', 100_000, (count) => `a: &a 1\nb: ${list(count, '*a')}`, 'over 100000 values'],
    ['aliased lists', 1000, (count) => `a: &a ${list(99, 1)}\nb: ${list(count, '*a')}`, 'over 100000 values'],
    ['merged maps', 50_000, (count) => `a: &a { k: 1 }\nb: ${list(count, '{ <<: *a }')}`, 'over 100000 values'],
    ['bytes', 16 * MIB, (bytes) => `a: ${'é'.repeat(1000)}`.padEnd(bytes - 1000, 'x'), 'over 16 MiB'],
    ['aliased bytes', 14, (count) => `a: &a ${'x'.repeat(MIB)}\nb: ${list(count, '*a')}`, 'over 16 MiB'],
  ])('%s', async (_, most, textOf, reason) => {
    expect((await reportOnText(textOf(most))).unreadable).toEqual([]);
    expect((await reportOnText(textOf(most + 1))).unreadable).toEqual(said('\\d+', reason));
  });
});

test("in client mode a driver's host is no mistake, and only the mode is named", () => {
  const { manifest } = writtenConf({ 'spark.driver.host': 'operator' }, { mode: 'client' });
  expect(checkManifest(manifest, neighboursIn([])).findings.map(({ id }) => id)).toEqual(['driver-in-operator']);
});
