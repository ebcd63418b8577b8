// Default props on a cluster that enforces NetworkPolicy: the jobs work, and another namespace reaches none of their ports.
import { HistoryServer, SparkApplication, Submitter, ThriftServer } from '../../lib';
import { ALL_ROWS, program, until, useSite } from '../support/cluster';

const site = useSite('closed');
const strangers = useSite('stranger');
const monitoring = useSite('monitoring');
// beeline itself splits a password at a space.
const PASSWORD = 'open$(sesame)#1';
const JOBS = ['kubeflow', 'plain'];
let thrift;

const LISTENING = `awk '$4 == "0A" { sub(/.*:/, "", $2); print $2 }' /proc/net/tcp /proc/net/tcp6`;

/** Each address and port that a pod listens on. */
async function socketsOf({ metadata, status }) {
  const ports = await site.kubectl('exec', metadata.name, '--', 'sh', '-c', `${LISTENING} || true`);
  return ports.match(/\w+/g).map((port) => `${status.podIP}/${parseInt(port, 16)}`);
}

/** Those that a site's own pod can connect to. */
async function reachedFrom(other, sockets) {
  const probes = sockets.map((socket) => `(timeout 3 bash -c ': </dev/tcp/${socket}' && echo ${socket}) &`);
  const reached = await other.kubectl('exec', 'probe', '--', 'bash', '-c', `${probes.join('\n')}\nwait`);
  return reached.split('\n').filter(Boolean).sort();
}

beforeAll(async () => {
  await site.secret('sql', { password: `${PASSWORD}\n` });
  const image = await site.apply((chart) => {
    const { image } = site.defaults(chart);
    const job = (name) => ({
      name,
      mainApplicationFile: program('elastic'),
      arguments: [site.path(name)],
      executor: { instances: 0, cores: 1, dynamicAllocation: { max: 1 } },
    });
    new SparkApplication(chart, 'Kubeflow', job('kubeflow'));
    new SparkApplication(chart, 'Plain', { ...job('plain'), submitter: Submitter.sparkSubmit() });
    new HistoryServer(chart, 'History', { name: 'history', logDirectory: site.path('events') });
    thrift = new ThriftServer(chart, 'Thrift', {
      name: 'thrift',
      password: { secret: 'sql', key: 'password' },
      metrics: { namespace: monitoring.name },
    });
    return image;
  });
  const securityContext = {
    runAsNonRoot: true,
    allowPrivilegeEscalation: false,
    capabilities: { drop: ['ALL'] },
    seccompProfile: { type: 'RuntimeDefault' },
  };
  const containers = [{ name: 'probe', image: image.reference, args: ['sleep', 'infinity'], securityContext }];
  for (const one of [site, strangers, monitoring]) {
    const spec = { containers, terminationGracePeriodSeconds: 0 };
    await until('the account', () => one.get('serviceaccount', 'default').catch(() => undefined));
    await one.create({ apiVersion: 'v1', kind: 'Pod', metadata: { name: 'probe' }, spec });
    await one.kubectl('wait', 'pod/probe', '--for', 'condition=Ready', '--timeout', '5m');
  }
  await Promise.all(['history', 'thrift'].map((name) => site.ready(name)));
  for (const name of JOBS) await site.printed(name, /^WORKING$/m);
});

test('its own namespace reaches each pod, another reaches no port, and Prometheus only the one with metrics', async () => {
  const executors = await Promise.all(JOBS.map((name) => site.running(name, 'executor')));
  const drivers = await Promise.all([...JOBS, 'history', 'thrift'].map((name) => site.running(name)));
  const pods = [...executors, ...drivers].flat();
  const sockets = (await Promise.all(pods.map(socketsOf))).flat();
  const open = await reachedFrom(site, sockets);
  expect(new Set(open.map((socket) => socket.split('/')[0])).size).toBe(6);
  expect(await reachedFrom(strangers, sockets)).toEqual([]);
  expect(await reachedFrom(monitoring, sockets)).toEqual([`${pods.at(-1).status.podIP}/4040`]);
});

test('beeline gets in with the password, and not without it', async () => {
  const beeline = (...login) =>
    site.kubectl(
      ...['exec', 'probe', '--', '/opt/spark/bin/beeline', '-u', thrift.url, ...login],
      ...['--outputformat=csv2', '--silent=true', '-e', 'SELECT sum(id) FROM range(1000)'],
    );
  expect(await beeline('-n', 'analyst', '-p', PASSWORD)).toMatch(/^499500$/m);
  await expect(beeline('-n', 'analyst', '-p', 'guess')).rejects.toThrow('Error validating the login');
  await expect(beeline()).rejects.toThrow('Error validating the login');
  expect(await site.logs((await site.pods('thrift'))[0])).not.toContain('sesame');
  await site.kubectl('delete', 'deployments', '--all');
});

test.each(JOBS)("%s: a request to the driver's UI kills nothing, and the job gives its rows", async (name) => {
  const url = await site.forward(`pod/${(await site.running(name))[0].metadata.name}`, 4040);
  const get = async (path) => (await fetch(`${url}/api/v1/applications${path}`)).json();
  const [{ id }] = await get('');
  const [{ jobId }] = await until('a job that has just begun', async () => {
    const jobs = (await get(`/${id}/jobs?status=running`)).filter(({ numCompletedTasks }) => numCompletedTasks < 4);
    return jobs.length > 0 && jobs;
  });
  await fetch(`${url}/jobs/job/kill/?id=${jobId}`, { method: 'POST' });
  await site.signal(name, 'idle');
  await site.signal(name, 'done');
  expect((await site.result(name)).tables).toEqual([ALL_ROWS]);
});
