// Programs that were written against the first release. stored.json is what that release, e1c7b01, made of them.
import { RULES } from '../../lib/checks/catalogue';
import { run } from '../support/cluster';
import { storedIdentities } from '../support/stored';

// The changelog's step for a program that is to stay as open as it was.
jest.mock('../format-1/program', () => ({
  define(chart) {
    jest.requireActual('spark-constructs').acknowledge(chart, 'server-not-authenticated', 'peer-namespace-unknown');
    return jest.requireActual('../format-1/program').define(chart);
  },
}));

const { findingIds, ...stored } = jest.requireActual('../format-1/stored.json');

test('they compile against the published types', async () => {
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  expect(
    await run('node', [
      require.resolve('typescript/bin/tsc'),
      ...options,
      'test/format-1/stack.ts',
      'test/support/with-plus.ts',
    ]),
  ).toBe('');
});

test('they keep their names, selectors, claims, type tokens and resource names', async () => {
  expect(await storedIdentities()).toEqual(stored);
});

test('every finding id can still be acknowledged', () => {
  expect(findingIds.length).toBeGreaterThan(80);
  expect(findingIds.filter((id) => !RULES.has(id))).toEqual([]);
});
