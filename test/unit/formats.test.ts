// Programs that were written against the release of each format version. stored.json is what that release made of them.
import { RULES } from '../../lib/checks/catalogue';
import { define as define1 } from '../format-1/program';
import { stack as stack1 } from '../format-1/stack';
import { define as define2 } from '../format-2/program';
import { stack as stack2 } from '../format-2/stack';
import { run } from '../support/cluster';
import { storedIdentities } from '../support/stored';

// The changelog's step for a program that is to stay as open as it was.
jest.mock('../format-1/program', () => ({
  define(chart) {
    jest.requireActual('spark-constructs').acknowledge(chart, 'server-not-authenticated', 'peer-namespace-unknown');
    return jest.requireActual('../format-1/program').define(chart);
  },
}));

test('they compile against the published types', async () => {
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  expect(
    await run('node', [
      require.resolve('typescript/bin/tsc'),
      ...options,
      'test/format-1/stack.ts',
      'test/format-2/stack.ts',
      'test/support/with-plus.ts',
    ]),
  ).toBe('');
});

describe.each([
  [1, define1, stack1],
  [2, define2, stack2],
])('those of format %i', (format, define, stack) => {
  const { findingIds, ...stored } = jest.requireActual(`../format-${format}/stored.json`);

  test('keep their names, selectors, PVCs, type tokens and resource names, and gain only NetworkPolicies and records of success', async () => {
    const today = await storedIdentities({ define, stack });
    const withoutGains = (part) =>
      today[part].filter((entry) => stored[part].includes(entry) || !/NetworkPolicy|-job-succeeded$/.test(entry));
    expect({ ...today, objects: withoutGains('objects'), urns: withoutGains('urns') }).toEqual(stored);
  });

  test('can still acknowledge every finding id', () => {
    expect(findingIds.length).toBeGreaterThan(80);
    expect(findingIds.filter((id) => !RULES.has(id))).toEqual([]);
  });
});
