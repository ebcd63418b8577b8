// A server on loopback that wants a login, with a Python index, a git repository and a Maven repository.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { ROOT, run } from './cluster';
import { fileOf } from './servers';
import { scratch } from './synth';

/** It breaks careless quoting. */
export const PASSWORD = 'Kp4vT9z $HOME<&>"\\#:@';
export const LOGIN = `robot:${PASSWORD}`;

/** Runs uv or poetry in a folder. */
export async function pythonTool(name, cwd, ...args) {
  await run('bash', [join(ROOT, 'test/servers/python-tools.sh'), 'install']);
  const SSL_CERT_FILE = process.env.SSL_CERT_FILE ?? '/etc/ssl/certs/ca-certificates.crt';
  return run(fileOf('python-tools', `env/bin/${name}`), args, { cwd, env: { ...process.env, SSL_CERT_FILE } });
}

/** The files of a Python package whose module knows its own name. */
export const pythonPackage = (name, folder = name, more = '') => ({
  [`${folder}/pyproject.toml`]: `[build-system]\nrequires = ["setuptools"]\nbuild-backend = "setuptools.build_meta"\n[project]\nname = "${name}"\nversion = "1.0"\nrequires-python = ">=3.10"\n${more}`,
  [`${folder}/${name}.py`]: `NAME = "${name}"\n`,
});

/** Builds the wheel of such a package into a folder. */
export const buildWheel = (name, into) =>
  pythonTool('uv', join(scratch(pythonPackage(name)), name), 'build', '--wheel', '--out-dir', into);

async function contents() {
  const folder = scratch({
    'simple/sealed/index.html': '<a href="sealed-1.0-py3-none-any.whl">sealed-1.0-py3-none-any.whl</a>',
    'maven/corp/sealed/1/sealed-1.pom':
      '<project><modelVersion>4.0.0</modelVersion><groupId>corp</groupId><artifactId>sealed</artifactId><version>1</version></project>',
    'java/corp/Sealed.java': 'package corp; public class Sealed { public static final String NAME = "sealed"; }',
    ...pythonPackage('cloned'),
  });
  await buildWheel('sealed', join(folder, 'simple/sealed'));
  const steps = [
    'javac --release 8 java/corp/Sealed.java && jar cf maven/corp/sealed/1/sealed-1.jar -C java corp',
    'cd cloned && git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm first',
    'git clone -q --bare . ../cloned.git && git -C ../cloned.git update-server-info',
  ];
  await run('sh', ['-ec', steps.join('\n')], { cwd: folder });
  return folder;
}

/** Starts it. `refused` counts the requests that lacked the login. */
export async function startPrivateServer() {
  const folder = await contents();
  const counts = { refused: 0 };
  const server = createServer(({ url, headers }, response) => {
    if (headers.authorization !== `Basic ${btoa(LOGIN)}`) {
      counts.refused++;
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="private"' }).end();
    }
    const file = join(folder, url.replace(/\?.*/, '').replace(/\/$/, '/index.html'));
    if (!existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': file.endsWith('.html') ? 'text/html' : 'text/plain' })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, counts, stop: () => server.close() };
}
