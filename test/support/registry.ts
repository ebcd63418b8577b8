// What a registry on plain HTTP holds.
import { gunzipSync } from 'node:zlib';

const TYPES = [
  'oci.image.manifest.v1',
  'oci.image.index.v1',
  'docker.distribution.manifest.v2',
  'docker.distribution.manifest.list.v2',
];

function fromRegistry(reference, path) {
  const [, registry, name, tag] = /^(.*?)\/(.*):(.*)$/.exec(reference);
  const accept = TYPES.map((type) => `application/vnd.${type}+json`).join();
  return fetch(`http://${registry}/v2/${name}/${path ?? `manifests/${tag}`}`, { headers: { accept } });
}

/** An image's manifest. */
export const manifestOf = async (reference) => (await fromRegistry(reference, undefined)).json();

/** Its layers as they are stored, and then its configuration. */
export async function* blobsOf(reference) {
  const { layers, config } = await manifestOf(reference);
  for (const { digest } of [...layers, config])
    yield Buffer.from(await (await fromRegistry(reference, `blobs/${digest}`)).arrayBuffer());
}

export const isGzip = (blob) => blob[0] === 0x1f && blob[1] === 0x8b;

/** Those of some texts that an image holds. */
export async function textsInImage(reference, texts) {
  const found = new Set();
  for await (const blob of blobsOf(reference)) {
    const bytes = isGzip(blob) ? gunzipSync(blob) : blob;
    for (const text of texts) if (bytes.includes(text)) found.add(text);
  }
  return [...found];
}
