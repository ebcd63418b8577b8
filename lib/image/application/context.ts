// The build of the application's layers on top of another image.
import { assetsIn, derive, type Strings } from '../../model';
import { type ContextFiles, manifestOf } from '../context';
import { aptInstall, dockerfile, stageAsRoot } from '../dockerfile';
import { compileOwnJar } from '../own-jar';
import type { BuildSettings } from '../props';
import { type Sources, sourcesOf } from '../sources';
import type { Stage } from './build-tool';
import { buildToolsFor } from './layer';
import { BUILD, variablesIn } from './python';

/** Where the application's files are in the image. */
export const APP = '/opt/spark/app';
const PYTHON_PACKAGES = '/opt/spark/python-packages';

/** What an application's layers start from. */
interface Start extends Omit<Stage, 'files' | 'sources'> {
  readonly base: string;
  readonly user: number;
  readonly settings: BuildSettings;
  readonly systemPackages: readonly string[];
  /** The sources of the library's own jar, where the base is prebuilt and so lacks it. */
  readonly ownSources?: Strings;
}

function ownJarStages({ base, maven }: Start) {
  return [
    stageAsRoot(base, 'spark-jars'),
    'COPY jvm/collect-jars.sh /build/',
    'RUN bash /build/collect-jars.sh',
    `FROM ${maven} AS own-jar`,
    'COPY --from=spark-jars /tmp/spark-jars /jars',
    compileOwnJar('/jars'),
  ];
}

/** The variables that send pip and uv to an index. pip refuses plain HTTP unless it is told to trust the host. */
function indexVariables(url: string | undefined): string[] {
  if (!url) return [];
  const trusted = derive(url, (known) => /^http:\/\/([^/]+)/.exec(known)?.[1] ?? '');
  return ['env', `PIP_INDEX_URL=${url}`, `UV_DEFAULT_INDEX=${url}`, `PIP_TRUSTED_HOST=${trusted}`];
}

function pythonStage(from: string, has: (prefix: string) => boolean, { settings }: Start, sources: Sources) {
  const run = (...command: string[]) => sources.run(...indexVariables(settings.pythonIndex), ...command);
  const requirements = [
    has('requirements/') && `COPY requirements ${BUILD}/requirements`,
    `COPY requirements.txt ${BUILD}/`,
    run('sh', `${BUILD}/application/install-requirements.sh`),
  ];
  const project = [`COPY python-project ${BUILD}/python-project`, run('sh', `${BUILD}/application/install-project.sh`)];
  return [
    stageAsRoot(from, 'python'),
    aptInstall('build-essential', 'git', 'python3-dev', 'python3-pip', 'python3-venv'),
    'WORKDIR /packages',
    `WORKDIR ${BUILD}`,
    sources.copy,
    `COPY application ${BUILD}/application`,
    ...(has('python-project/') ? project : []),
    ...(has('requirements.txt') ? requirements : []),
  ];
}

/** The Dockerfile for the files of `listApplication`. What changes least comes first. */
export function applicationContext(files: ContextFiles, from: Start): ContextFiles {
  const { base, settings, systemPackages, ownSources } = from;
  const names = Object.keys({ ...files.copied, ...files.written });
  const has = (prefix: string) => names.some((name) => name.startsWith(prefix));
  const hasPython = has('requirements.txt') || has('python-project/');
  const hasSystem = systemPackages.length > 0;
  const tools = buildToolsFor(names);
  const sources = sourcesOf(hasPython || tools.length > 0 ? settings : {}, variablesIn(files));
  const system = hasSystem ? 'system' : base;

  const Dockerfile = dockerfile([
    ...(ownSources ? ownJarStages(from) : []),
    ...tools.flatMap((tool) => tool.stage({ ...from, files, sources })),
    ...(hasSystem ? [stageAsRoot(base, system), aptInstall(...systemPackages)] : []),
    ...(hasPython ? pythonStage(system, has, from, sources) : []),
    `FROM ${system}`,
    `ENV PYTHONPATH=${APP}:${PYTHON_PACKAGES}\${PYTHONPATH:+:$PYTHONPATH}`,
    `USER ${from.user}`,
    ownSources && 'COPY --from=own-jar /out ${SPARK_HOME:-/opt/spark}/jars',
    hasPython && `COPY --from=python /packages ${PYTHON_PACKAGES}`,
    ...tools.map(({ folder }) => `COPY --from=${folder} /jars ${APP}`),
    has('app/') && `COPY app ${APP}`,
  ]);
  const written = {
    Dockerfile,
    ...files.written,
    ...ownSources,
    ...sources.files,
    ...Object.assign({}, ...tools.map((tool) => tool.assets?.())),
    ...(hasPython && assetsIn('application')),
    ...manifestOf(settings.platform, sources.secrets),
  };
  return { written, copied: files.copied };
}
