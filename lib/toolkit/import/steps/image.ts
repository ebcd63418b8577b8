// The entry of `images` that a job runs: the prebuilt one that it names, with any files that spark-submit would upload.
import { existsSync } from 'node:fs';
import { basename, join, posix, relative, sep } from 'node:path';
import { APP } from '../../../image/application/context';
import {
  DEPENDENCY_KEYS,
  IMAGE_KEY,
  isBefore,
  NO_MAIN_FILE,
  officialRelease,
  runtimeOf,
  SPARK_MINORS,
} from '../../../spark';
import { type Draft, pruned } from '../draft';
import { usesS3 } from './s3';

/** Where a job's files are, and what to assume of its Spark. */
export interface Surroundings {
  /** That of its script. Undefined for a manifest. */
  readonly scriptFolder?: string;
  /** The one that the output's paths start at. */
  readonly outputFolder: string;
  readonly sparkVersion?: string;
}

const REPOSITORY = 'registry.example.com/spark';
const USUAL_SPARK = '4.1.4';
const OLDEST = `${SPARK_MINORS[0]}.0`;

function versionOf(draft: Draft, reference = '', assumed?: string): string {
  const inName = [...reference.matchAll(/(?<![\d.])[2-4]\.\d\.\d+/g)]
    .map(([version]) => version)
    .find((one) => runtimeOf(one));
  const declared = /^v?(\d+\.\d+)(\.\d+)?/.exec(draft.original.sparkVersion ?? '');
  const version = officialRelease(reference) ?? (declared ? declared[1] + (declared[2] ?? '.0') : (assumed ?? inName));
  if (!version) {
    draft.note('sparkVersion', 'added', `the job names none, so ${USUAL_SPARK} is assumed. Correct it`, true);
    return USUAL_SPARK;
  }
  if (runtimeOf(version)) return version;
  if (!isBefore(version, OLDEST)) throw new Error(`Spark ${version} is not among ${SPARK_MINORS.join(', ')}`);
  const upgrade = version.startsWith('3') ? '' : ', with Scala 2.12 and Python 3';
  const advice = `upgrade the image and the job's jars to Spark ${SPARK_MINORS[0]} or later${upgrade}, and then set its sparkVersion`;
  draft.note('sparkVersion', 'changed', `Spark ${version} is too old, and stands as ${OLDEST}: ${advice}`, true);
  return OLDEST;
}

/** Moves the files of this machine into the image, and gives their paths. */
function takeLocalFiles(draft: Draft, { scriptFolder, outputFolder }: Surroundings): string[] {
  if (scriptFolder === undefined) return [];
  const files: string[] = [];
  const inImage = (at: string, given: string) => {
    const [, path, alias = ''] = /^(?:file:\/\/)?(?!\w+:)([^#]+)(#.*)?$/.exec(given.trim()) ?? [];
    if (!path || path === NO_MAIN_FILE) return given;
    const nearScript = path.replace(/^\$(\{\w+\}|\(.*\))\//, '');
    const found = [path, join(scriptFolder, nearScript)].find(existsSync);
    if (found) files.push(relative(outputFolder, found).replaceAll(sep, '/'));
    const note = found ? `it is in the image, under ${APP}` : `a file is not here. Put it in the image, under ${APP}`;
    draft.note(at, 'changed', note, !found);
    return posix.join(APP, basename(path)) + alias;
  };
  const { mainApplicationFile: main } = draft.props;
  if (typeof main === 'string') draft.props.mainApplicationFile = inImage('the main file', main);
  for (const [key, paths] of Object.entries(draft.conf).filter(([key]) => DEPENDENCY_KEYS.includes(key)))
    draft.conf[key] = paths
      .split(',')
      .map((path) => inImage(draft.original.places[key] ?? key, path))
      .join();
  return [...new Set(files)];
}

/** Sets the draft's `image`. In that, `base` is a whole entry, and not yet a name. */
export function liftImage(draft: Draft, surroundings: Surroundings): void {
  const [ofDriver, ofExecutors] = ['driver', 'executor'].map((role) => `spark.kubernetes.${role}.container.image`);
  const named = draft.take(IMAGE_KEY, 'kept', 'image') ?? draft.pods.driver?.spec?.containers?.[0]?.image;
  const reference = draft.take(ofDriver ?? '', 'kept', 'image') ?? named;
  if (ofExecutors && named !== reference) draft.conf[ofExecutors] ??= named ?? reference ?? '';
  if (ofExecutors && draft.conf[ofExecutors] === reference) draft.take(ofExecutors, 'kept', 'image');
  if (!reference && surroundings.scriptFolder === undefined) throw new Error('it names no image');

  const sparkVersion = versionOf(draft, reference, surroundings.sparkVersion);
  const files = takeLocalFiles(draft, surroundings);
  const hasS3 =
    usesS3(draft) && !officialRelease(reference ?? '') && !draft.conf['spark.jars.packages']?.includes('hadoop-aws');
  const isOtherScala = /scala-?2\.13/.test(reference ?? '') && isBefore(sparkVersion, '4.0');
  const prebuilt = {
    reference,
    sparkVersion,
    scalaVersion: isOtherScala ? '2.13' : undefined,
    connectors: hasS3 ? ['s3'] : [],
  };
  if (reference && files.length === 0) return void (draft.image = pruned(prebuilt) ?? {});

  draft.note('image', 'added', `it is built here. Replace ${REPOSITORY} with your own repository`, true);
  const packages = reference
    ? undefined
    : draft.take('spark.jars.packages', 'changed', 'they are built into the image');
  const contents = reference ? { base: prebuilt } : { sparkVersion, packages: packages?.split(/\s*,\s*/) };
  draft.image = pruned({ repository: REPOSITORY, ...contents, files }) ?? {};
}
