// What a driver leaves of itself: assets/pod/run-driver.sh, around a program that prints a log.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HistoryServer } from '../../lib';
import { built, mainOf, scratch } from '../support/synth';

const ENTRY_POINT = `#!/bin/bash
if [[ $1 == driver ]]; then eval "$PROGRAM"; exit "$STATUS"; fi
echo "\${*:2}" >"$HOME/recorder"; cat "$SPARK_RUN_FOLDER"/{head,log} >"$HOME/record"`;

function drive(printed, { props = () => ({}), env = {}, status = 1, args = [] } = {}) {
  const HOME = scratch({ entrypoint: ENTRY_POINT, printed, message: '', 'mounted/key': 'from-a-file\n' });
  const { spec } = mainOf((chart) => {
    const image = built(chart);
    const historyServer = new HistoryServer(chart, 'History', {
      image,
      logDirectory: '/logs',
      mounts: { '/logs': { claim: 'logs' } },
    });
    return { image, historyServer, schedule: '@daily', mounts: { '/logs': { claim: 'logs' } }, ...props(HOME) };
  });
  const script = spec.template.driver.template.metadata.annotations['spark-constructs/startup.sh'];
  writeFileSync(join(HOME, 'script'), script.replace('/dev/termination-log', join(HOME, 'message')));
  chmodSync(join(HOME, 'entrypoint'), 0o755);
  const variables = {
    HOME,
    TMPDIR: HOME,
    PATH: process.env.PATH,
    BASH_ENV: join(HOME, 'script'),
    PROGRAM: 'cat "$HOME/printed"',
    STATUS: `${status}`,
    ...env,
  };
  const words = ['driver', '--conf', 'a=b', 'job.py', ...args];
  const ended = spawnSync(join(HOME, 'entrypoint'), words, {
    env: variables,
    encoding: 'utf8',
    maxBuffer: 2 ** 24,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [message, record, recorder] = ['message', 'record', 'recorder'].map((name) =>
    readFileSync(join(HOME, name), 'utf8'),
  );
  return { ...ended, message, record, recorder };
}

const LOGGED = '26/01/31 03:00:00 INFO ShutdownHookManager: Shutdown hook called\n';

test.each([
  [
    'Traceback (most recent call last):\n  File "/opt/spark/app/job.py", line 7, in <module>\n    go()\n  File "/opt/spark/python/lib/pyspark.zip/pyspark/a.py", line 1\nValueError: no\n',
    'ValueError: no\n  File "/opt/spark/app/job.py", line 7, in <module>\n',
  ],
  [
    'Exception in thread "main" a.Bad: no\n\tat a.Main.main(Main.java:3)\nCaused by: b.Worse\n',
    'Exception in thread "main" a.Bad: no\nCaused by: b.Worse\n\n',
  ],
  [
    'Calling System.exit() with exit code 1\njava.lang.OutOfMemoryError: heap\n\tat a\n',
    'java.lang.OutOfMemoryError: heap\n\n',
  ],
  ['The input is empty.\norg.apache.spark.SparkUserAppException: exited with 3\n', 'The input is empty.\n'],
])('the termination message of %j is its exception', (log, message) =>
  expect(drive(LOGGED + log + LOGGED, { status: 3 })).toMatchObject({
    status: 3,
    stdout: LOGGED + log + LOGGED,
    message,
  }),
);

test('a success leaves no message, and is recorded with its arguments', () =>
  expect(drive('done\n', { status: 0, args: ['--day', 'a b'] })).toMatchObject({
    status: 0,
    message: '',
    recorder: 'sparkconstructs.history.RunRecord 0 --conf a=b\n',
    record: expect.stringMatching(/^image=example.*\ntimeout=\narguments=--day a\\ b \ndone\n$/),
  }));

// Spark passes on Python's output in pieces of 1,024 bytes, and logs from other threads.
test.each([10, 9000])(
  "Spark's log does not cut a line of %d bytes that the program prints, or a secret in it",
  (size) => {
    const start = 'x'.repeat(size);
    const props = () => ({ env: { A: { secret: 'a', key: 'a' } } });
    const PROGRAM = `printf ${start}first; printf '${LOGGED}' >&2; echo -second`;
    const { stdout, stderr, record } = drive('', { props, env: { A: 'first-second', PROGRAM }, status: 0 });
    expect([stdout, stderr]).toEqual([`${start}first-second\n`, LOGGED]);
    expect(
      record
        .split(/(?<=\n)/)
        .slice(3)
        .sort(),
    ).toEqual([LOGGED, `${start}(hidden)\n`]);
  },
);

test('long lines stay whole, and their secrets hidden, when both streams print faster than the record is kept', () => {
  const props = () => ({ env: { A: { secret: 'a', key: 'a' } } });
  const secret = 'sécret-'.repeat(12);
  const PROGRAM = 'cat "$HOME/printed" & cat "$HOME/printed" >&2; wait';
  const { record } = drive(`${secret.repeat(100)}\n`.repeat(100), { props, env: { A: secret, PROGRAM }, status: 0 });
  expect(record.split('\n').slice(3, -1)).toEqual(Array(200).fill('(hidden)'.repeat(100)));
});

test.each([0, 3998, 3999, 4000, 4001, 8000])(
  'a line of %d bytes is recorded as it is, with or without its end',
  (size) => {
    const line = 'x'.repeat(size);
    const { record } = drive(`${line}\nlast${line}`, { status: 0 });
    expect(record.split('\n').slice(3)).toEqual([line, `last${line}`, '']);
  },
);

test("a Secret's values, and what looks like a secret, reach neither the message nor the record", () => {
  const props = (home) => ({
    env: { A: { secret: 'a', key: 'a' }, PLAIN: 'stays' },
    mounts: { '/logs': { claim: 'logs' }, [`${home}/mounted`]: { secret: 'b' } },
  });
  const lines = [
    'stays a.*b$c\\1& from-a-file second-line',
    'jdbc:postgresql://db/a?user=me&password=hunter2&ssl=true https://me:hunter2@host/a',
    '{"apiKey": "hunter2"} Authorization: Bearer hunter2',
    '-----BEGIN RSA PRIVATE KEY-----\nhunter2\n-----END RSA PRIVATE KEY-----',
    'Exception in thread "main" a.Bad: a.*b$c\\1&',
  ];
  const { record, message } = drive(`${lines.join('\n')}\n`, {
    props,
    env: { A: 'a.*b$c\\1&\nsecond-line', PLAIN: 'stays' },
    args: ['--password', 'hunter2'],
  });
  expect(record).toContain(
    'stays (hidden) (hidden) (hidden)\njdbc:postgresql://db/a?user=me&password=(hidden)&ssl=true https://me:(hidden)@host/a\n',
  );
  expect([record.includes('hunter2'), message]).toEqual([false, 'Exception in thread "main" a.Bad: (hidden)\n\n']);
});

test('under envFrom, so does every variable that the job and its image do not name', () => {
  const props = () => ({ envFrom: [{ secret: 'a' }], env: { PLAIN: 'stays' } });
  const env = { ANY: 'unnamed', PLAIN: 'stays', SPARK_HOME: '/opt/spark' };
  expect(drive('unnamed stays /opt/spark\n', { props, env }).message).toBe('(hidden) stays /opt/spark\n');
});
