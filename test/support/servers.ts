// Starts the scripts in test/servers where pods can reach them.
import { spawn, spawnSync } from 'node:child_process';
import { openSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run, setting, until } from './cluster';

/** A server's host name as pods know it. */
export const hostOf = (name) => `${name}.${setting('SERVER_DOMAIN')}`;

/** A path in the folder where a server is installed. Its data is under `data-main`. */
export const fileOf = (name, path) => join(tmpdir(), 'spark-constructs-servers', name, path);

/** A command as it runs in the network that pods reach. */
export const beside = (...command) => [...(process.env.TEST_SERVER_EXEC?.split(' ') ?? []), ...command];

/** Runs a command there. */
export function runBeside(...command) {
  const [program, ...args] = beside(...command);
  return run(program, args);
}

/** Which of these ports take a connection on the servers' address. */
async function openAmong(ports) {
  const probes = ports.map((port) => `if : </dev/tcp/${setting('SERVER_ADDRESS')}/${port}; then echo ${port}; fi`);
  return (await runBeside('bash', '-c', probes.join('\n'))).split('\n').filter(Boolean);
}

/** Starts a server, waits for its ports, and returns the function that ends it. */
export async function startServer(name, ports, { variant = 'main', env = {} } = {}) {
  const [script, address] = [join(ROOT, 'test/servers', `${name}.sh`), setting('SERVER_ADDRESS')];
  await run('bash', [script, 'install'], { env: { ...process.env, ...env } });
  // A server that was just killed holds its ports for a moment, and would pass for the new one.
  await until(`the ports of ${name} (${ports}) to be free`, async () => (await openAmong(ports)).length === 0, 60);
  const log = join(tmpdir(), `spark-constructs-${name}-${variant}.log`);
  const output = openSync(log, 'w');
  const [program, ...args] = beside('bash', script, 'run', variant);
  const child = spawn(program, args, {
    env: { ...process.env, ...env, ADDRESS: address, DOMAIN: setting('SERVER_DOMAIN') },
    stdio: ['ignore', output, output],
    detached: true,
  });
  // The script may have ended before some of its children, so the whole group is ended, if any of it is left.
  const stop = () => void spawnSync('kill', ['-KILL', '--', `-${child.pid}`]);
  await until(
    `${name} to listen`,
    async () => {
      if (child.exitCode !== null) throw new Error(`${name} ended:\n${readFileSync(log, 'utf8').slice(-3000)}`);
      return (await openAmong(ports)).length === ports.length;
    },
    240,
  ).catch((error) => {
    stop();
    throw error;
  });
  return stop;
}

/** The site's S3 store behind the proxy that adds faults. */
export async function startS3Proxy() {
  const { port } = new URL(setting('S3_POD_ENDPOINT'));
  const UPSTREAM = process.env.TEST_SERVER_EXEC
    ? `http://${setting('SERVER_ADDRESS')}:${port}`
    : setting('S3_ENDPOINT');
  return {
    endpoint: `http://${hostOf('proxy')}:8334`,
    stop: await startServer('s3-proxy', [8334], { env: { UPSTREAM } }),
  };
}
