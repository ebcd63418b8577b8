// Imports the jobs of other projects' checkouts, which TEST_PUBLIC_JOBS holds. It needs no cluster.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examine } from '../../lib/include/examine';
import { readSections } from '../../lib/include/read';
import { readDocuments } from '../../lib/manifests/documents';
import { isJob, readManifest } from '../../lib/manifests/read';
import { workloadsIn } from '../../lib/manifests/workloads';
import { importJobs } from '../../lib/toolkit/import/import';
import { setting } from '../support/cluster';
import { unreportedDifferences } from '../support/imported';
import { scratch } from '../support/synth';

/** Chainsaw's tests have placeholders of the form `($NAME)`. */
function isRendered({ object }) {
  const { workload } = isJob(object) ? readManifest(object) : {};
  return workload?.runtime && workload.image && !/"\(\$\w+\)"/.test(JSON.stringify(object));
}

test('95% of the rendered jobs on a supported Spark import and synthesize, and differ only by what the report lists', async () => {
  const folder = setting('PUBLIC_JOBS');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (one) => one.isFile() && /\.ya?ml$/.test(one.name),
  );
  const [passed, failed, differences] = [[], [], {}];
  for (const file of files.map(({ parentPath, name }) => join(parentPath, name))) {
    const originals = readDocuments(readFileSync(file)).documents.filter(isRendered);
    if (originals.length === 0) continue;
    const output = join(scratch(), 'spark.yaml');
    const { jobs } = await importJobs([file], output);
    const { findings = [], jobs: objects } = jobs.length > 0 ? examine(output, readSections(output)) : {};
    for (const { object, lineOf } of originals) {
      const job = jobs.find(({ line }) => line === lineOf(''));
      const isImported = job && !findings.some(({ severity }) => severity === 'error');
      (isImported ? passed : failed).push(file);
      if (!isImported) continue;
      const own = workloadsIn(objects()).find(({ name }) => name === job.name);
      const found = unreportedDifferences(object, own.kind === 'on demand' ? own.run : own.object, job.settings);
      if (found.length > 0) differences[file] = found;
    }
  }
  console.log(`${passed.length} imported, and these did not: ${failed}`);
  expect(differences).toEqual({});
  expect(passed.length).toBeGreaterThan(19 * Math.max(1, failed.length));
});
