import { readFileSync } from 'node:fs';
import { asset } from '../../model';
import { type BuildTool, collectJars, type Stage } from './build-tool';

const SCRIPT = 'build-tools/init.gradle';
const BUILD_FILES = ['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

/** The wrapper itself would download that same release, from a host that many builders cannot reach. */
function imageFor({ files, java }: Stage): string {
  const wrapper = files.copied['gradle-project/gradle/wrapper/gradle-wrapper.properties'];
  const release = wrapper && /^distributionUrl.*gradle-([\d.]+)-(bin|all)/m.exec(readFileSync(wrapper, 'utf8'))?.[1];
  return `docker.io/library/gradle:${release ?? 9}-jdk${java}`;
}

/** What `gradleProject` is built with. */
export const gradle: BuildTool = {
  prop: 'gradleProject',
  folder: 'gradle-project',
  definitionFolder: 'gradle-definition',
  definition: /^(gradle|buildSrc|build-logic)\/|\.gradle(\.kts)?$|(^|\/)gradle\.(properties|lockfile)$/,
  markers: BUILD_FILES,
  isOutput: (entry, beside) =>
    /^(build|\.kotlin)$/.test(entry) && beside.some((name) => name === 'src' || BUILD_FILES.includes(name)),
  assets: () => ({ [SCRIPT]: asset(SCRIPT) }),
  stage(from) {
    const { sources } = from;
    const command = 'gradle --no-daemon --no-configuration-cache --console=plain --init-script /build/init.gradle';
    return [
      `FROM ${from.gradle ?? imageFor(from)} AS gradle-project`,
      "# The image's own folder is a volume, which no layer keeps.",
      'ENV GRADLE_USER_HOME=/gradle-home',
      'WORKDIR /project',
      sources.copy,
      `COPY ${SCRIPT} /build/`,
      'COPY gradle-definition ./',
      sources.run(...sources.variables, 'sh', '-c', `${command} imageDependencies || true`),
      'COPY gradle-project ./',
      sources.run(...sources.variables, ...command.split(' '), 'imageJars'),
      'RUN rm -rf buildSrc build-logic',
      ...collectJars('.*/build/libs/[^/]*[.]jar'),
    ];
  },
};
