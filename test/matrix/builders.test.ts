// `build` with the real Docker, podman and buildah.
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { App, Chart } from 'cdk8s';
import { contextsIn } from '../../lib/image/context';
import { registryProbe } from '../../lib/image/registry';
import { build, hadolint, newRepository, runIn } from '../support/builders';
import { outdirWith } from '../support/images';
import { manifestOf } from '../support/registry';
import { EXAMPLES, scratch } from '../support/synth';

const edit = (file, change) => writeFileSync(file, change(readFileSync(file, 'utf8')));

/** All examples in one output folder. Only their repositories and Spark's mirror are replaced. */
function examples() {
  const app = new App({ outdir: scratch() });
  for (const [name, define] of Object.entries(EXAMPLES)) define(new Chart(app, name, { namespace: name }));
  app.synth();
  const [repository, mirror] = [newRepository('examples'), process.env.TEST_SPARK_MIRROR];
  const moved = (text) => text.replace(/\S+(?=:4\.1\.4-)/g, repository);
  edit(join(app.outdir, 'images/build-order.txt'), moved);
  for (const { folder } of contextsIn(app.outdir))
    edit(join(folder, 'Dockerfile'), (text) =>
      moved(mirror ? text.replace(/"https:\/\/downloads.*"/, `"${mirror}","${mirror}"`) : text),
    );
  return app.outdir;
}

const BOTH = { 'build.json': '{"platforms":["linux/amd64","linux/arm64"]}' };

/** A context whose base is there for both platforms, as public ones are. */
async function onPublicBase() {
  const base = `${newRepository('public')}:1`;
  await build('buildah', outdirWith(base, { Dockerfile: 'FROM scratch\nCOPY build.json /\n', ...BOTH }), ['--rebuild']);
  return { Dockerfile: `FROM ${base}\nCOPY Dockerfile /\n` };
}

const count = (text, words) => text.split(words).length - 1;

test("hadolint passes the examples' Dockerfiles", async () => {
  expect(await hadolint(examples())).toEqual(Array(8).fill(''));
});

describe.each(['buildah', 'podman', 'docker'])('%s', (builder) => {
  test("builds and pushes the examples' images, and then skips them all", async () => {
    const outdir = examples();
    expect(count(await build(builder, outdir), `${builder} is building it`)).toBeGreaterThan(6);
    expect(await build(builder, outdir)).toMatch(/^(.*: already in the registry\n){8}$/);

    // The JVM refuses to start with this flag unless it can map the archive.
    const start = ['/opt/start-java.sh', 'java', '-cp', '/opt/spark/jars/*', '-Xshare:on', '-Xlog:class+load'];
    const log = await runIn(builder, contextsIn(outdir)[1].reference, ...start, 'org.apache.hadoop.util.VersionInfo');
    expect(log).toMatch(/org\.apache\.hadoop\.util\.VersionInfo source: shared objects file/);
  });

  test('pushes one tag for several platforms', async () => {
    const reference = `${newRepository('platforms')}:1`;
    const outdir = outdirWith(reference, { ...(await onPublicBase()), ...BOTH });
    await build(builder, outdir);
    const { manifests } = await manifestOf(reference);
    expect(manifests.map(({ platform }) => platform.architecture).sort()).toEqual(['amd64', 'arm64']);
    expect(await build(builder, outdir)).toContain('already in the registry');
  });

  test('builds again for --platform where the tag was pushed for another', async () => {
    const outdir = outdirWith(`${newRepository('laptop')}:1`, await onPublicBase());
    await build(builder, outdir, ['--platform', 'linux/arm64']);
    await expect(build(builder, outdir)).rejects.toThrow("Set the image's platform prop");
    expect(await build(builder, outdir, ['--platform', 'linux/amd64'])).toContain('replacing the one for linux/arm64');
    expect(await build(builder, outdir, ['--platform', 'linux/amd64'])).toContain('already in the registry');
  });

  test('tells a registry that wants a login from one that lacks the image', async () => {
    const probe = registryProbe(builder);
    expect(await probe(`${newRepository('none')}:1`)).toBeUndefined();
    const body = '{"errors":[{"code":"UNAUTHORIZED","message":"authentication required"}]}';
    const headers = {
      'www-authenticate': 'Basic realm="private"',
      'content-type': 'application/json',
      'docker-distribution-api-version': 'registry/2.0',
    };
    const server = createServer((_, response) => response.writeHead(401, headers).end(body));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const host = `localhost:${server.address().port}`;
    const { env } = process;
    const insecure = `[[registry]]\nlocation = "${host}"\ninsecure = true\n`;
    process.env = { ...env, HOME: scratch({ '.config/containers/registries.conf': insecure }) };
    await expect(probe(`${host}/spark:1`))
      .rejects.toThrow(`${builder} login ${host}`)
      .finally(() => {
        process.env = env;
        server.close();
      });
  });

  test('takes in a patched base with --rebuild', async () => {
    const [base, reference] = [`${newRepository('base')}:1`, `${newRepository('patched')}:1`];
    // Another builder pushes the base, so that this one has to pull it.
    const pushBase = (patch) =>
      build(
        builder === 'docker' ? 'buildah' : 'docker',
        outdirWith(base, { Dockerfile: 'FROM scratch\nCOPY patch /\n', patch }),
        ['--rebuild'],
      );
    const outdir = outdirWith(reference, { Dockerfile: `FROM ${base}\nCOPY Dockerfile /\n` });
    const firstLayer = async (image) => (await manifestOf(image)).layers[0].digest;
    await pushBase('old');
    await build(builder, outdir);
    await pushBase('new');
    await build(builder, outdir);
    expect(await firstLayer(reference)).not.toBe(await firstLayer(base));
    await build(builder, outdir, ['--rebuild']);
    expect(await firstLayer(reference)).toBe(await firstLayer(base));
  });
});
