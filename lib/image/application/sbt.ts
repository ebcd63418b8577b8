import { asset } from '../../model';
import { type BuildTool, collectJars } from './build-tool';
import { mavenCommand } from './maven';

/** It downloads the release of sbt that the project names. It is on Maven Central, so no image with sbt is needed. */
const LAUNCHER = 'org.scala-sbt:sbt-launch:1.11.7';

const SCRIPTS = ['build-tools/sbt.sh', 'build-tools/repositories.sbt'];

/** What `sbtProject` is built with. */
export const sbt: BuildTool = {
  prop: 'sbtProject',
  folder: 'sbt-project',
  definitionFolder: 'sbt-definition',
  definition: /^project\/|\.sbt$/,
  markers: ['build.sbt'],
  isOutput: (entry, beside) =>
    (entry === 'target' && beside.some((name) => /^(src|build\.properties)$|\.sbt$/.test(name))) ||
    (entry === 'project' && beside.includes('build.properties')),
  assets: () => Object.fromEntries(SCRIPTS.map((path) => [path, asset(path)])),
  stage({ maven: image, sources }) {
    const copy = ['dependency:copy', `-Dartifact=${LAUNCHER}`, '-DoutputDirectory=/sbt', '-Dmdep.stripVersion'];
    const run = (step: string) => sources.run(...sources.variables, 'sh', '/build/sbt.sh', step);
    return [
      `FROM ${image} AS sbt-project`,
      'WORKDIR /project',
      sources.copy,
      sources.run(...mavenCommand(sources).split(' '), ...copy),
      `COPY ${SCRIPTS.join(' ')} /build/`,
      'COPY sbt-definition ./',
      run('dependencies'),
      'COPY sbt-project ./',
      run('jars'),
      'RUN rm -rf project',
      ...collectJars('.*/target/\\(scala-[^/]*/\\)?[^/]*[.]jar'),
    ];
  },
};
