import type { Sources } from '../sources';
import { type BuildTool, collectJars } from './build-tool';

/** The start of a Maven command. */
export function mavenCommand({ files }: Sources): string {
  return `mvn --batch-mode --no-transfer-progress${'settings.xml' in files ? ' --global-settings /build/settings.xml' : ''}`;
}

/** What `mavenProject` is built with. */
export const maven: BuildTool = {
  prop: 'mavenProject',
  folder: 'project',
  definitionFolder: 'poms',
  definition: /^(\.mvn\/|(.*\/)?pom\.xml$)/,
  markers: ['pom.xml'],
  isOutput: (entry, beside) => entry === 'target' && beside.includes('pom.xml'),
  stage({ maven: image, sources }) {
    const mvn = `${mavenCommand(sources)} -Dmaven.test.skip`;
    return [
      `FROM ${image} AS project`,
      'WORKDIR /project',
      sources.copy,
      '# Packaging the POMs alone downloads what the real build needs, into a layer that outlives changes to the code.',
      'COPY poms ./',
      sources.run('sh', '-c', `${mvn} --fail-never package && find . -type d -name target -prune -exec rm -r {} +`),
      'COPY project ./',
      sources.run(...mvn.split(' '), 'package'),
      ...collectJars('.*/target/[^/]*[.]jar'),
    ];
  },
};
