// Runs test/rules, which has a file for each rule: mistakes that must raise it, and near cases that must raise nothing.
// Where its severity depends on the case, `errors` and `warnings` say which each must be.
// They share this one test file because Jest takes a second to start each. Run one with `npm test -- -t ID`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../lib/checks/catalogue';
import { check } from '../../lib/checks/check';
import { checkManifest } from '../../lib/manifests/check';
import { neighboursIn } from '../../lib/manifests/neighbours';
import { findings } from '../support/synth';
import { findingsOfExample } from '../support/wrong-examples';

const SENTENCE = expect.stringMatching(/^(?!.*undefined).+\.$/s);

const namesIn = (folder) => readdirSync(join(__dirname, folder)).map((name) => name.replace(/\.ts$/, ''));

/** A case is a manifest, or what `plan` or `run` finds in a cluster, or a program. */
function findingsOf(subject) {
  if (subject.manifest) return checkManifest(subject.manifest, neighboursIn(subject.neighbours ?? [])).findings;
  return typeof subject === 'function' ? findings(subject) : check([subject]);
}

test('each rule has a file of cases', () => {
  const ids = [...RULES.keys()].sort();
  expect(ids.length).toBeGreaterThan(90);
  expect(namesIn('../rules').sort()).toEqual(ids);
});

describe.each([...RULES.keys()])('%s', (id) => {
  const { errors = [], warnings = [], mistakes: ofAnySeverity = [], nearCases } = jest.requireActual(`../rules/${id}`);
  const mistakes = [
    ...ofAnySeverity.map((subject) => [subject, expect.any(String)]),
    ...errors.map((subject) => [subject, 'error']),
    ...warnings.map((subject) => [subject, 'warning']),
  ];

  test.each(mistakes.map((mistake, index) => [index, ...mistake]))(
    'is raised by mistake %i',
    (_, subject, severity) => {
      const found = findingsOf(subject);
      expect(found).toContainEqual(expect.objectContaining({ id, severity }));
      expect(JSON.stringify(found)).not.toContain('hunter2');
      for (const { why, fix } of found) expect([why, fix]).toEqual([SENTENCE, SENTENCE]);
    },
  );

  test('is raised by its example in the docs', () => expect(findingsOfExample(id).map((one) => one.id)).toContain(id));

  test.each(nearCases.map((subject, index) => [index, subject]))('near case %i raises nothing', (_, subject) => {
    expect(findingsOf(subject)).toEqual([]);
  });
});
