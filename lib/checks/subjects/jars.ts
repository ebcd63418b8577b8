import type { Facts, Plan, Runtime } from '../../model';
import { formatJar, releaseAmong } from '../../spark';

/** A Maven coordinate, or a jar's file name, which has no group. */
export interface Jar {
  readonly at: string;
  readonly text: string;
  readonly runtime: Runtime;
  readonly group?: string;
  readonly artifact: string;
  readonly version: string;
}

/** The jars among some texts. */
function jarsIn(at: string, texts: readonly string[], runtime: Runtime): Jar[] {
  return texts.flatMap((text) => {
    const file = /([^/]+?)-(\d+\.\d[\da-z.]*)(-[\w.-]+)?\.jar$/.exec(text);
    const [group, artifact, version] = text.endsWith('.jar')
      ? [undefined, file?.[1], file?.[2]]
      : text.trim().split(':');
    return artifact && version ? { at, text, runtime, group, artifact, version } : [];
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

/** The Spark line in the tag of an official image, if that is another than the plan's. */
export function otherLineOf({ image = '', runtime }: Plan): string | undefined {
  const tagged = /^(?:docker\.io\/)?(?:apache\/|library\/)?spark:v?(\d+\.\d+)\./.exec(image)?.[1];
  return runtime && tagged !== runtime.line ? tagged : undefined;
}

/** The jars that a plan's conf names. None where its Spark line is in doubt. */
export function jarsOf(plan: Plan): Jar[] {
  if (!plan.runtime || otherLineOf(plan)) return [];
  const namesIn = (key: string) => plan.conf[key]?.split(',').map((jar) => jar.replace(/^.*\//, '')) ?? [];
  const files = namesIn('spark.jars').filter((jar) => jar.endsWith('.jar'));
  const packages = namesIn('spark.jars.packages');
  return [...jarsIn('spark.jars.packages', packages, plan.runtime), ...jarsIn('spark.jars', files, plan.runtime)];
}
