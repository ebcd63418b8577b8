// `build`, against stand-ins for the three programs. matrix/builders runs the real ones.
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildImages } from '../../lib/image/build';
import { scratch } from '../support/synth';

/** Gives the calls that match `shown`. `told` is the base's build.json. */
async function build(programs, options = {}, { told = undefined, shown = /^\w+ (build|push).*/gm } = {}) {
  const scripts = Object.entries(programs).map(([name, body]) => [
    name,
    `#!/bin/sh\necho "${name} $*" >>"\${0%/*}/calls"\n${body}`,
  ]);
  const folder = scratch({
    ...Object.fromEntries(scripts),
    'images/build-order.txt': 'base localhost:5/a:1\napp localhost:5/a:2\n',
    'images/base/Dockerfile': 'FROM java',
    'images/app/Dockerfile': 'FROM localhost:5/a:1',
    ...(told && { 'images/base/build.json': JSON.stringify(told) }),
  });
  for (const name of Object.keys(programs)) chmodSync(join(folder, name), 0o755);
  const { PATH } = process.env;
  process.env.PATH = folder;
  await buildImages(folder, options, () => undefined).finally(() => (process.env.PATH = PATH));
  const calls = readFileSync(join(folder, 'calls'), 'utf8').replaceAll(folder, '').replaceAll('localhost:5', 'r');
  return calls.replace(/-list-\S+/g, '').match(shown) ?? [];
}

// The builders' own platform, whatever this machine's is.
process.env.DOCKER_DEFAULT_PLATFORM = 'linux/amd64';
const AMD64 = { platform: { os: 'linux', architecture: 'amd64' } };
const describing = (answer) => `case "$*" in "manifest inspect"*) echo '${JSON.stringify(answer)}' ;; esac`;
const lacking = (tag) => `case "$*" in manifest*${tag}) exit 1 ;; esac`;
const HAS_BASE = `${lacking('a:2')}\n${describing({ manifests: [AMD64] })}`;
const lackingBase = 'case "$*" in "manifest inspect"*a:1 | "manifest add"*a:1) exit 1 ;; esac';

test('it uses the first that works, and skips what the registry has', async () => {
  expect(await build({ docker: HAS_BASE, podman: '' })).toEqual(['docker build --tag r/a:2 /images/app']);
  expect(await build({ docker: 'exit 1', buildah: HAS_BASE }, { push: true, platform: 'linux/amd64' })).toEqual([
    'buildah build --layers --network host --platform linux/amd64 --tag r/a:2 /images/app',
    'buildah push r/a:2',
  ]);
});

test('it says why none works, and why a build failed', async () => {
  await expect(build({ docker: 'echo no daemon; exit 1' })).rejects.toThrow(/docker: no daemon\n {2}podman: .*ENOENT/);
  await expect(build({ docker: '[ $1 = info ] || { echo disk full; exit 1; }' })).rejects.toThrow(
    /could not build localhost:5\/a:1:\ndisk full/,
  );
});

test('--platform does not take an image of another platform for its own', async () => {
  const docker = describing({ Descriptor: AMD64 });
  expect(await build({ docker }, { platform: 'linux/amd64' })).toEqual([]);
  expect(await build({ docker })).toEqual([]);
  expect(await build({ docker }, { platform: 'linux/arm64' })).toHaveLength(2);
});

test('several platforms are built one by one, and pushed as a list', async () => {
  const told = { platforms: ['linux/amd64', 'linux/arm64'] };
  const shown = /^\w+ (build|push|manifest push|manifest create --amend).*/gm;
  expect(await build({ docker: lackingBase }, { push: true }, { told, shown })).toEqual([
    'docker build --platform linux/amd64 --tag r/a:1-amd64 /images/base',
    'docker push r/a:1-amd64',
    'docker build --platform linux/arm64 --tag r/a:1-arm64 /images/base',
    'docker push r/a:1-arm64',
    'docker manifest create --amend r/a:1 r/a:1-amd64 r/a:1-arm64',
    'docker manifest push --purge r/a:1',
  ]);
  await expect(build({ docker: '' }, {}, { told })).rejects.toThrow('Add --push');
  await expect(build({ docker: '' }, { platform: 'linux/s390x' }, { told })).rejects.toThrow(
    'Change its platform prop',
  );
});

test('--rebuild pulls each base, except one that it has just built and not pushed', async () => {
  expect(await build({ docker: '' }, { rebuild: true })).toEqual([
    'docker build --no-cache --pull --tag r/a:1 /images/base',
    'docker build --no-cache --tag r/a:2 /images/app',
  ]);
});

test('a secret goes by the name of its variable, which is needed only for what is built', async () => {
  const told = { secrets: ['A_LOGIN'] };
  expect(await build({ docker: HAS_BASE }, {}, { told })).toHaveLength(1);
  await expect(build({ docker: lackingBase }, {}, { told })).rejects.toThrow('takes a secret from A_LOGIN');
  process.env.A_LOGIN = 'me:hunter2';
  expect(await build({ docker: lackingBase }, {}, { told })).toEqual([
    'docker build --secret id=A_LOGIN,env=A_LOGIN --tag r/a:1 /images/base',
  ]);
});

test.each([
  [{ IndexConfigs: { 'localhost:5': { Secure: false } } }, true],
  [{ InsecureRegistryCIDRs: ['127.0.0.0/8', '::1/128'] }, true],
  [{ InsecureRegistryCIDRs: ['10.0.0.0/8'] }, false],
])('Docker asks without TLS only where its engine would: %j', async (config, insecure) => {
  const docker = `[ $1 != info ] || echo '${JSON.stringify(config)}'`;
  const [call] = await build({ docker }, {}, { shown: /^docker manifest.*/gm });
  expect(call.includes('--insecure')).toBe(insecure);
});

test("with no platform, another machine's image is neither taken for this one's nor replaced", async () => {
  const docker = describing({ Descriptor: { platform: { os: 'linux', architecture: 's390x' } } });
  await expect(build({ docker }, { push: true })).rejects.toThrow(/for linux\/s390x.*platform prop/);
});
