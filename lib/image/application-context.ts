// The build of the application's layers on top of another image.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Flaw, Strings } from '../model';
import type { ContextFiles } from './context';
import { compileOwnJar } from './own-jar';
import type { ApplicationLayer } from './props';
import { aptInstall } from './runtime-context';

/** Where the application's files are in the image. */
export const APP = '/opt/spark/app';
const PYTHON_PACKAGES = '/opt/spark/python-packages';

// Left by tools, so they would change the tag without a change to the code.
const LITTER = /^(\.git|\.DS_Store|\.idea|\.venv|\.pytest_cache|\.mypy_cache|__pycache__|node_modules)$/;

/** The user's files by their path in the context: under `app/`, `project/` and `poms/`, and `requirements.txt`. */
export function listApplication(layer: ApplicationLayer, outdir: string, flaws: Flaw[]): Strings {
  const copied: Record<string, string> = {};

  const add = (at: string, given: string, name: string, mustBe?: 'file' | 'project') => {
    const refuse = (why: string, fix: string) => void flaws.push({ at, value: given, why, fix });
    const walk = (source: string, target: string, above: readonly string[]): void => {
      const real = fs.realpathSync(source);
      if (real === path.resolve(outdir) || above.includes(real)) return;
      if (!fs.statSync(real).isDirectory()) {
        if ((copied[target] ?? real) !== real) refuse(`Another entry is also copied to ${target}.`, 'Rename one.');
        copied[target] = real;
        return;
      }
      const entries = fs.readdirSync(real);
      for (const entry of entries) {
        const isMavenOutput = mustBe === 'project' && entry === 'target' && entries.includes('pom.xml');
        if (!LITTER.test(entry) && !isMavenOutput) walk(path.join(real, entry), `${target}/${entry}`, [...above, real]);
      }
    };
    try {
      const source = path.resolve(given);
      const needed = mustBe === 'project' ? path.join(source, 'pom.xml') : source;
      if (mustBe && !fs.statSync(needed).isFile()) refuse(`${needed} is not a file.`, 'Name the file itself.');
      else walk(source, name, []);
    } catch (error) {
      refuse(`It cannot be read: ${(error as Error).message}.`, `Correct the path. It starts at ${process.cwd()}.`);
    }
  };

  layer.files?.forEach((file, index) => add(`files[${index}]`, file, `app/${path.basename(path.resolve(file))}`));
  if (layer.requirements) add('requirements', layer.requirements, 'requirements.txt', 'file');
  if (layer.mavenProject) add('mavenProject', layer.mavenProject, 'project', 'project');
  for (const [name, source] of Object.entries(copied)) {
    if (/^project\/(\.mvn\/|(.*\/)?pom\.xml$)/.test(name)) copied[name.replace('project', 'poms')] = source;
  }
  return copied;
}

/** What an application's layers start from. */
interface Start {
  readonly base: string;
  readonly maven: string;
  readonly user: number;
  /** The sources of the library's own jar, where the base was made elsewhere and so lacks it. */
  readonly ownSources?: Strings;
}

/** The Dockerfile for the files of `listApplication`. What changes least comes first. */
export function applicationContext(copied: Strings, from: Start): ContextFiles {
  const has = (prefix: string) => Object.keys(copied).some((name) => name.startsWith(prefix));
  const maven = 'mvn --batch-mode --no-transfer-progress -Dmaven.test.skip';
  const project = `FROM ${from.maven} AS project
WORKDIR /project
# Packaging the POMs alone downloads what the real build needs, into a layer that outlives changes to the code.
COPY poms ./
RUN ${maven} --fail-never package && find . -type d -name target -prune -exec rm -r {} +
COPY project ./
RUN ${maven} package && mkdir /jars \\
 && find . -regex '.*/target/[^/]*[.]jar' ! -name 'original-*' ! -regex '.*-\\(sources\\|javadoc\\|tests\\)[.]jar' \\
    -exec install -m 644 -t /jars {} +
`;
  const requirements = `FROM ${from.base} AS requirements
USER 0
${aptInstall('python3-pip')}
COPY requirements.txt /build/
RUN python3 -m pip install --no-cache-dir --target /packages --requirement /build/requirements.txt && mkdir -p /packages
`;
  const ownJar = `FROM ${from.base} AS spark-jars
USER 0
COPY jvm/collect-jars.sh /build/
RUN bash /build/collect-jars.sh

FROM ${from.maven} AS own-jar
COPY --from=spark-jars /tmp/spark-jars /jars
${compileOwnJar('/jars')}`;
  const lines = [
    from.ownSources && ownJar,
    has('project/') && project,
    has('requirements.txt') && requirements,
    `FROM ${from.base}`,
    `ENV PYTHONPATH=${APP}:${PYTHON_PACKAGES}\${PYTHONPATH:+:$PYTHONPATH}`,
    `USER ${from.user}`,
    from.ownSources && 'COPY --from=own-jar /out ${SPARK_HOME:-/opt/spark}/jars',
    has('requirements.txt') && `COPY --from=requirements /packages ${PYTHON_PACKAGES}`,
    has('project/') && `COPY --from=project /jars ${APP}`,
    has('app/') && `COPY app ${APP}`,
  ];
  const Dockerfile = `${lines.filter(Boolean).join('\n')}\n`;
  return { written: { Dockerfile, ...from.ownSources }, copied };
}
