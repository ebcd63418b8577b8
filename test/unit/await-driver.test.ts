// assets/image/await-driver.sh, with a server on loopback as the driver.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { asset } from '../../lib/model';

/** A port on which nothing listens. */
async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** `SECONDS` is how long bash takes the script to have run already. */
const start = (port, SECONDS = '0') =>
  promisify(execFile)(
    'bash',
    ['--norc', '-c', asset('image/await-driver.sh'), 'await', 'printf', '<%s>', 'two words'],
    {
      env: { PATH: process.env.PATH, SECONDS, SPARK_DRIVER_URL: `spark://CoarseGrainedScheduler@127.0.0.1:${port}` },
    },
  );

(process.platform === 'linux' ? describe : describe.skip)('an executor', () => {
  test('that is refused starts only when its driver accepts it', async () => {
    const port = await closedPort();
    const started = start(port);
    expect(await Promise.race([started, sleep(500, 'waiting')])).toBe('waiting');
    const driver = createServer((socket) => socket.end()).listen(port, '127.0.0.1');
    await expect(started.finally(() => driver.close())).resolves.toEqual({ stdout: '<two words>', stderr: '' });
  });

  test('starts in the end all the same, so that Spark reports the failure', async () => {
    await expect(start(await closedPort(), '30')).resolves.toEqual({
      stdout: '<two words>',
      stderr: expect.stringContaining('has accepted no connection'),
    });
  });
});
