// The compressed bytes that a node pulls: our image with S3 and Python, and the official one with the whole SDK.
import { gzipSync } from 'node:zlib';
import type { Chart } from 'cdk8s';
import { blobsOf, isGzip } from '../test/support/registry';
import { withSite } from './sides';
import { stockImage } from './stock';

/** A layer that is stored uncompressed counts as gzip leaves it. */
async function megabytesOf(reference: string): Promise<number> {
  let bytes = 0;
  for await (const blob of blobsOf(reference)) bytes += (isGzip(blob) ? blob : gzipSync(blob)).length;
  return bytes / 1e6;
}

void withSite(async (site) => {
  const image = await site.prepare((chart: Chart) => site.parts(chart).image);
  const ours = await megabytesOf(image.reference);
  const stock = await megabytesOf(await stockImage('small_job'));
  console.log(
    `bytes to pull, ours / stock: ${ours.toFixed(0)} MB / ${stock.toFixed(0)} MB = ${(ours / stock).toFixed(3)}`,
  );
});
