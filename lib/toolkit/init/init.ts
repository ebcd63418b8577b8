import { existsSync, lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ownSources } from '../../image/own-jar';
import { asset, packageFile, packageFilesIn, prefixed, type Strings } from '../../model';
import { installedAs, ownPackage } from './own-package';

const COMMON = ['job.py', 'test_job.py', 'pytest.ini'];

const IN_TYPESCRIPT = {
  files: ['chart.ts', 'chart.test.ts', 'tsconfig.json'],
  packages: ['tsx', 'typescript', 'jest', 'ts-jest', '@types/jest', '@types/node'],
  jest: { preset: 'ts-jest', testPathIgnorePatterns: ['<rootDir>/(dist|node_modules|vendor)/'] },
};

const SYNTH = 'spark-constructs synth';

const KINDS = {
  cdk8s: { ...IN_TYPESCRIPT, files: [...IN_TYPESCRIPT.files, 'main.ts', 'cdk8s.yaml'], synth: SYNTH },
  pulumi: {
    ...IN_TYPESCRIPT,
    files: [...IN_TYPESCRIPT.files, 'index.ts', 'Pulumi.yaml'],
    packages: [...IN_TYPESCRIPT.packages, '@pulumi/pulumi', '@pulumi/kubernetes'],
    synth: 'pulumi preview',
  },
  yaml: { files: ['spark.yaml'], packages: [], jest: undefined, synth: SYNTH },
};

const json = (value: unknown) => `${JSON.stringify(value, undefined, 2)}\n`;

/** A copy of this package. A link to a folder elsewhere would bring a second cdk8s, whose classes are not the project's. */
function copyOfPackage(target: string): Strings {
  return prefixed(`${target}/`, {
    ...packageFilesIn('build'),
    ...packageFilesIn('assets'),
    ...ownSources(),
    LICENSE: packageFile('LICENSE'),
    'schema.json': packageFile('schema.json'),
    'package.json': json({ ...ownPackage(), scripts: undefined, devDependencies: undefined }),
  });
}

/** The dependency on this package, with the files that it takes. */
function dependencyIn(folder: string): { spec: string; files?: Strings } {
  const spec = installedAs();
  const vendored = `vendor/${ownPackage().name}`;
  if (!spec) return { spec: `file:${vendored}`, files: copyOfPackage(vendored) };
  if (!spec.startsWith('file:')) return { spec };
  const path = relative(folder, spec.slice('file:'.length));
  return { spec: `file:${isAbsolute(path) ? path : path.replaceAll(sep, '/')}` };
}

function filesOf(folder: string, kind: keyof typeof KINDS): Strings {
  const { files, packages, jest, synth } = KINDS[kind];
  const name =
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'lake';
  const { name: ownName, devDependencies: versions } = ownPackage();
  const dependency = dependencyIn(folder);
  const dependencies = [
    [ownName, dependency.spec],
    ...['cdk8s', 'constructs', ...packages].map((tool) => [tool, versions[tool]]),
  ].sort();
  const manifest = {
    name,
    private: true,
    scripts: {
      synth,
      test: jest ? 'jest' : 'spark-constructs check spark.yaml',
      'test:job': 'spark-constructs shell numbers --local -- python3 -m pytest',
    },
    jest,
    dependencies: Object.fromEntries(dependencies) as unknown,
  };
  return {
    'package.json': json(manifest),
    '.gitignore': 'dist*\nnode_modules\n__pycache__\n',
    ...Object.fromEntries(
      [...COMMON, ...files].map((file) => [file, asset(`project/${file}`).replace(/^name: lake$/m, `name: "${name}"`)]),
    ),
    ...dependency.files,
  };
}

/** Writes the project in assets/project, all of it or nothing, and returns the next commands. */
export function initProject(given: string, kind: keyof typeof KINDS) {
  const folder = resolve(given);
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new Error(`${given} is a file. Name a folder.`);
  const isTaken = (name: string) => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  // A new repository often has this one file already.
  const files = Object.entries(filesOf(folder, kind)).filter(([name]) => name !== '.gitignore' || !isTaken(name));
  const taken = files.map(([name]) => name).filter(isTaken);
  if (taken.length > 0)
    throw new Error(`${given} already has ${taken.slice(0, 8).join(', ')}. Nothing was written. Name another folder.`);

  const made: string[] = [];
  try {
    for (const [name, content] of files) {
      const file = join(folder, name);
      const firstNewFolder = mkdirSync(dirname(file), { recursive: true });
      if (firstNewFolder) made.push(firstNewFolder);
      writeFileSync(file, content, { flag: 'wx' });
      made.push(file);
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw new Error(`${given} cannot be written, and is as it was: ${(error as Error).message}.`, { cause: error });
  }
  const local = 'npx spark-constructs run numbers --local';
  return kind === 'pulumi'
    ? { first: ['npm install', 'pulumi stack init dev', local], deploy: 'pulumi up' }
    : { first: ['npm install', local], deploy: 'npx spark-constructs deploy' };
}
