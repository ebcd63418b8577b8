import * as fs from 'node:fs';
import * as path from 'node:path';
import { urlsIn } from '../../model';
import type { Sources } from '../sources';
import type { BuildTool } from './build-tool';
import type { Listing } from './files';

const isOutput = (entry: string, beside: string[]) => entry === 'target' && beside.includes('pom.xml');

function list(listing: Listing, given: string): void {
  const at = 'mavenProject';
  listing.reading(at, given, () => {
    const pom = path.resolve(given, 'pom.xml');
    listing.files.push({ at, path: path.relative(process.cwd(), pom), urls: urlsIn(fs.readFileSync(pom, 'utf8')) });
    listing.add(at, given, 'project', isOutput);
  });
  for (const [name, source] of Object.entries(listing.copied)) {
    if (/^project\/(\.mvn\/|(.*\/)?pom\.xml$)/.test(name)) listing.copied[name.replace('project', 'poms')] = source;
  }
}

function stage(image: string, sources: Sources) {
  const settings = 'settings.xml' in sources.files ? ' --global-settings /build/settings.xml' : '';
  const mvn = `mvn --batch-mode --no-transfer-progress${settings} -Dmaven.test.skip`;
  return [
    `FROM ${image} AS project`,
    'WORKDIR /project',
    sources.copy,
    '# Packaging the POMs alone downloads what the real build needs, into a layer that outlives changes to the code.',
    'COPY poms ./',
    sources.run('sh', '-c', `${mvn} --fail-never package && find . -type d -name target -prune -exec rm -r {} +`),
    'COPY project ./',
    sources.run(...mvn.split(' '), 'package'),
    'WORKDIR /jars',
    `RUN find /project -regex '.*/target/[^/]*[.]jar' ! -name 'original-*' ! -regex '.*-\\(sources\\|javadoc\\|tests\\)[.]jar' \\
    -exec install -m 644 -t /jars {} +`,
  ];
}

/** What `mavenProject` is built with. */
export const maven: BuildTool = { prop: 'mavenProject', folder: 'project', list, stage };
