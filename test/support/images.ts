import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildImages } from '../../lib/image/build';

/** A new output folder that has one image, made of these files. */
export function outdirWith(reference, files) {
  const outdir = mkdtempSync(join(tmpdir(), 'spark-constructs-image-'));
  mkdirSync(join(outdir, 'images/own'), { recursive: true });
  writeFileSync(join(outdir, 'images/build-order.txt'), `own ${reference}`);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(outdir, 'images/own', name), content);
  return outdir;
}

/** Builds and pushes what the registry lacks. The host's network has the tests' servers. */
export const pushImages = (outdir) => buildImages(outdir, { push: true, network: 'host' }, () => undefined);

/** Builds and pushes an image from a Dockerfile and the files beside it, unless the registry has it. */
export async function pushImage(reference, Dockerfile, files = {}) {
  const outdir = outdirWith(reference, { Dockerfile, ...files });
  await pushImages(outdir).finally(() => rmSync(outdir, { recursive: true }));
  return reference;
}
