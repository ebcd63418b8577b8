import { join } from 'node:path';
import { checkManifest } from '../../lib/manifests/check';
import { neighboursIn } from '../../lib/manifests/neighbours';
import { isJob } from '../../lib/manifests/read';
import { run } from '../support/cluster';
import { crdErrors, hasCrds } from '../support/schemas';
import { EXAMPLES, findings, scratch, synth } from '../support/synth';

describe.each(Object.entries(EXAMPLES))('%s', (name, define) => {
  const objects = synth(define);

  // A changed name replaces a live object.
  test('keeps its names', () => {
    expect(objects.map(({ kind, metadata }) => `${kind} ${metadata.name}`)).toMatchSnapshot();
  });

  test('raises no finding, under synth or check', () => {
    expect(findings(define)).toEqual([]);
    for (const object of objects.filter(isJob))
      expect(checkManifest(object, neighboursIn(objects))).toEqual({ findings: [], gaps: [] });
  });

  (hasCrds ? test : test.skip)("fits the operators' CRDs", () => {
    expect(objects.filter(isJob).map(crdErrors)).toEqual(objects.filter(isJob).map(() => []));
  });

  test('synthesizes from its own main.ts with no setting', async () => {
    const outdir = scratch();
    await run('node', ['--import', 'tsx', join('examples', name, 'main.ts')], {
      env: { PATH: process.env.PATH, CDK8S_OUTDIR: outdir },
    });
    expect(await run('node', ['build/cli/main.js', 'check', outdir])).toMatch(/0 errors, 0 warnings/);
  });
});
