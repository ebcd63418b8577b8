// Hostile YAML, made from a fixed seed. Nothing is timed: what takes quadratic time on these sizes never ends.
// FUZZ_RUNS and FUZZ_SEED make a longer or another search.
import fc from 'fast-check';
import { explain } from '../../lib/checks/explain';
import { githubCommands } from '../../lib/cli/reports/github';
import { sarifLog } from '../../lib/cli/reports/sarif';
import { checkManifest } from '../../lib/manifests/check';
import { readDocuments } from '../../lib/manifests/documents';
import { neighboursIn } from '../../lib/manifests/neighbours';
import { gapFor, isMeantAsJob } from '../../lib/manifests/passed-over';
import { isJob, readManifest } from '../../lib/manifests/read';
import { scheduled } from '../support/cases';
import { EXAMPLES, synth } from '../support/synth';
import { awkwardText, pathsIn, withValue } from '../support/texts';
import { SOUND } from '../support/written';

const seeded = (runs, ...args) =>
  fc.assert(fc.property(...args), {
    seed: Number(process.env.FUZZ_SEED ?? 20261225),
    numRuns: runs * Number(process.env.FUZZ_RUNS ?? 1),
  });

/** Takes bytes through all that `check` does with them. */
function expectAnswer(text) {
  const bytes = Buffer.from(text);
  const lines = bytes.length + 1;
  const { documents, error, template = [] } = readDocuments(bytes);
  if (error) expect(error.message).toBeTruthy();
  for (const one of [...documents, ...template]) {
    const { findings: found, gaps } = isMeantAsJob(one)
      ? checkManifest(one.object, neighboursIn([one.object]))
      : { findings: [], gaps: [gapFor(one) ?? []].flat() };
    const findings = found.map((problem) => ({
      ...problem,
      file: 'a',
      object: 'a',
      line: one.lineOf(problem.at),
    }));
    const places = [...findings.map(({ line }) => line), ...gaps.map(({ at }) => one.lineOf(at))];
    places.push(...one.repeats().flatMap((repeat) => repeat.lines));
    expect(places.filter((line) => !(line >= 1 && line <= lines))).toEqual([]);
    const report = { checked: 1, findings, unreadable: [], unchecked: [] };
    expect(githubCommands(report).filter((command) => /[\r\n]/.test(command))).toEqual([]);
    expect(sarifLog(report).runs[0].results).toHaveLength(findings.length);
  }
}

const RICH = `${SOUND}    env: &env
      - { name: A, value: "1" }
    volumeMounts:
      - name: data
        mountPath: /data
    template:
      spec:
        containers: [{ name: main, env: *env }]
  volumes: [{ name: data, emptyDir: {} }]
  arguments: [--day, "2026-01-31"]
  sparkConf: &conf
    spark.jars.packages: org.apache.hadoop:hadoop-aws:3.4.1
    spark.eventLog.dir: >-
      s3a://lake/events
  hadoopConf:
    <<: *conf
    fs.s3a.committer.name: directory
`;

const SYNTAX = [
  ...['&a ', '*a', '*env', '*conf', '<<: ', '<<: *a\n', '? ', ': ', '- ', '[', ']', '{', '}', ',', '|+2\n', '>\n', '#'],
  ...[
    '!!binary ',
    '!!int ',
    '!!map ',
    '!x ',
    '!<a> ',
    '"',
    "'",
    '\\',
    '"\\ud800"',
    '"\\U0011ffff"',
    '~',
    '.inf',
    '1e99',
  ],
  ...['\n', '\r', '\t', '\n---\n', '\n...\n', '\n%TAG ! a\n', '\u00a0', '\u2028', '\ufeff', '\0', '```', '\n  '],
  ...['{{ a }}', '{% a %}', '${A}', '$A', '<a>', '__proto__: ', 'constructor: ', 'toString: ', 'kind: List\nitems:\n'],
];
const piece = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...SYNTAX) }, awkwardText);

test('a job with pieces of YAML put in, and parts cut out or said twice', () => {
  const edit = fc.record({ at: fc.nat(RICH.length), cut: fc.integer({ min: -60, max: 20 }), piece });
  seeded(2500, fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) =>
    expectAnswer(
      edits.reduce((text, { at, cut, piece }) => text.slice(0, at) + piece + text.slice(Math.max(0, at + cut)), RICH),
    ),
  );
});

test('a job with any YAML for a value', () => {
  const flow = fc.letrec((tie) => ({
    node: fc
      .tuple(fc.constantFrom('', '', '&a ', '!x '), fc.oneof(tie('leaf'), tie('list'), tie('map')))
      .map((all) => all.join('')),
    leaf: fc.constantFrom(
      '*a',
      '*env',
      '~',
      'no',
      '-1',
      '0.5',
      'name',
      '<<',
      '__proto__',
      'toString',
      '"{{ a }}"',
      '""',
    ),
    list: fc.array(tie('node'), { maxLength: 2, depthIdentifier: 'node' }).map((items) => `[${items.join(' , ')} ]`),
    map: fc
      .array(fc.tuple(tie('node'), tie('node')), { maxLength: 2, depthIdentifier: 'node' })
      .map((pairs) => `{${pairs.map((pair) => pair.join(' : ')).join(' , ')} }`),
  })).node;
  const lines = RICH.split('\n');
  seeded(1500, fc.nat(lines.length - 1), flow, (index, value) =>
    expectAnswer(
      lines
        .with(
          index,
          lines[index].replace(/: .*|:$/, () => `: ${value}`),
        )
        .join('\n'),
    ),
  );
});

test('any bytes', () => seeded(500, fc.uint8Array({ maxLength: 40 }), expectAnswer));

test("an example's job with any value in any field", () => {
  const jobs = Object.values(EXAMPLES).flatMap(synth).filter(isJob);
  const places = jobs.flatMap((object) =>
    pathsIn(object)
      .slice(1)
      .map((path) => ({ object, path })),
  );
  const shallow = places.filter(({ path }) => path.length < 5);
  const place = fc.oneof(fc.constantFrom(...places), fc.constantFrom(...shallow));
  seeded(1500, place, fc.oneof(fc.jsonValue({ maxDepth: 2 }), awkwardText), ({ object, path }, value) => {
    const copy = withValue(object, path, value);
    const beside = neighboursIn([{ kind: 'RoleBinding', subjects: value, metadata: value }]);
    for (const { why } of checkManifest(copy, beside).findings) expect(why).toBeTruthy();
    expect(explain(readManifest(copy).workload)).toContain('Conf');
  });
});

describe('a megabyte of one thing', () => {
  const long = fc
    .constantFrom('a', '1', 'a.', '/', ' ', '://a:', '{', '{{', '{%', '${', '<a', '[', '- ', '&a ', '\t', '\u00a0')
    .map((part) => `${part.repeat(2 ** 20 / part.length)}!`);

  test('in a value or a key', () => {
    const [{ object }] = readDocuments(Buffer.from(RICH)).documents;
    const keys = ['jars', 'local.dir', 'memory.fraction', 'kubernetes.driver.limit.cores', 'hadoop.fs.s3a.endpoint'];
    const paths = [...pathsIn(object).slice(1), ...keys.map((key) => ['spec', 'sparkConf', `spark.${key}`])];
    seeded(40, long, fc.constantFrom(...paths), (text, path) => {
      expectAnswer(JSON.stringify(withValue(object, path, text)));
      expectAnswer(JSON.stringify(withValue(object, ['spec', 'sparkConf', `spark.${text}`], '1')));
    });
  });

  test('anywhere in the text', () =>
    seeded(20, long, fc.nat(RICH.length), (text, at) => expectAnswer(RICH.slice(0, at) + text + RICH.slice(at))));

  test('in lists that refer to each other', () => {
    const many = (itemOf) => Array.from({ length: 8000 }, (_, index) => itemOf(`v${index}`));
    const role = { volumeMounts: many((name) => ({ name, mountPath: `/${name}` })), env: many((name) => ({ name })) };
    const { manifest } = scheduled({});
    Object.assign(manifest.spec.template, {
      driver: role,
      executor: role,
      volumes: many((name) => ({ name, persistentVolumeClaim: { claimName: name } })),
      deps: { jars: many((name) => `local:///${name}/a.jar`) },
      hadoopConf: Object.fromEntries(many((name) => [name, `\${env.${name}}`])),
    });
    expect(JSON.stringify(manifest).length).toBeGreaterThan(2 ** 20);
    expectAnswer(JSON.stringify(manifest));
  });
});
