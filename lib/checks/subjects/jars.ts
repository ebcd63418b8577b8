import type { Facts, WorkloadSpec, Runtime } from '../../model';
import { formatJar, officialRelease, releaseAmong } from '../../spark';
import type { WorkloadView } from './view';

/** A Maven coordinate, or a jar's file name, which has no group. */
export interface Jar {
  readonly at: string;
  readonly text: string;
  readonly runtime: Runtime;
  readonly group?: string;
  readonly artifact: string;
  readonly version: string;
  /** Undefined for one in an image's props. */
  readonly workload?: WorkloadView;
}

const LONGEST_FILE_NAME = 255;

/** The jars among some texts. */
function jarsIn(at: string, texts: readonly string[], runtime: Runtime, workload?: WorkloadView): Jar[] {
  return texts.flatMap((text) => {
    if (text.length > LONGEST_FILE_NAME) return [];
    const file = /([^/]+?)-(\d+\.\d[\da-z.]*)(-[\w.-]+)?\.jar$/.exec(text);
    const [group, artifact, version] = text.endsWith('.jar')
      ? [undefined, file?.[1], file?.[2]]
      : text.trim().split(':');
    return artifact && version ? { at, text, runtime, group, artifact, version, workload } : [];
  });
}

/** The jars that an image's props name: its packages, and the releases of its table formats. */
export function jarsOfImage({ packages, runtime }: NonNullable<Facts['image']>): Jar[] {
  const jars = jarsIn('packages', packages, runtime);
  for (const format of ['iceberg', 'delta'] as const) {
    const release = runtime.formats?.[format];
    if (!release || release === releaseAmong(packages, format)) continue;
    jars.push(...jarsIn(`${format}Version`, [formatJar(format, release, runtime)], runtime));
  }
  return jars;
}

/** Whether the tag of an official image names another Spark minor version than the workload does. */
export function isVersionInDoubt({ image = '', runtime }: WorkloadSpec): boolean {
  return runtime !== undefined && officialRelease(image)?.startsWith(`${runtime.minor}.`) === false;
}

/** The jars that a workload's conf names. None where its Spark minor version is in doubt. */
export function jarsOf(workload: WorkloadView): Jar[] {
  const { conf, runtime } = workload;
  if (!runtime || isVersionInDoubt(workload)) return [];
  const namesIn = (key: string) => conf[key]?.split(',').map((jar) => jar.slice(jar.lastIndexOf('/') + 1)) ?? [];
  const files = namesIn('spark.jars').filter((jar) => jar.endsWith('.jar'));
  const packages = namesIn('spark.jars.packages');
  return [
    ...jarsIn('spark.jars.packages', packages, runtime, workload),
    ...jarsIn('spark.jars', files, runtime, workload),
  ];
}
