// What a stack leaves in its `outdir` for `spark-constructs plan` and for orchestrators. No secret is among it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as pulumi from '@pulumi/pulumi';
import type { Chart } from 'cdk8s';
import { appOf } from '../cdk8s/synthesis';
import { templatesOf, writeTemplates } from '../constructs/on-demand';
import {
  externalsIn,
  type Fields,
  generatedName,
  HIDDEN,
  mapStrings,
  mapValues,
  PULUMI_OBJECTS,
  substitute,
} from '../model';
import type { Entry } from './order';
import { outputsIn } from './outputs';

/** `apply()` never calls back with an unknown value, so only these fields of an Output can tell that it is one. */
interface OutputState {
  readonly isKnown: Promise<boolean>;
  readonly isSecret: Promise<boolean>;
  promise(): Promise<string>;
}

async function openValues(outputs: readonly pulumi.Output<string>[]): Promise<Map<object, string>> {
  const values = new Map<object, string>();
  for (const output of outputs) {
    const state = output as unknown as OutputState;
    if ((await state.isKnown) && !(await state.isSecret)) values.set(output, await state.promise());
  }
  return values;
}

/** Plain data with each text filled in, or hidden whole if any part of it is secret or unknown. */
async function shown<T>(value: T): Promise<T> {
  const known = await openValues(outputsIn(value));
  return mapStrings(value, (text) =>
    [...externalsIn(text)].every((one) => known.has(one)) ? substitute(text, known) : HIDDEN,
  );
}

function withoutSecrets({ json }: Entry): Fields {
  if (json.kind !== 'Secret') return json;
  const { data, stringData, ...rest } = json as Record<string, Fields>;
  return { ...rest, data: mapValues({ ...data, ...stringData }, () => HIDDEN) };
}

/** Writes a stack's objects, and those of its templates that are known and hold no secret. */
export async function writeOutdir(outdir: string, chart: Chart, entries: readonly Entry[], buildsImages: boolean) {
  const objects = await shown(entries.map(withoutSecrets));
  const templates = await shown(templatesOf(appOf(chart)));
  mkdirSync(outdir, { recursive: true });
  writeFileSync(
    join(outdir, generatedName(chart.node.path) + PULUMI_OBJECTS),
    JSON.stringify({ buildsImages, objects }),
  );
  if (Object.keys(templates).length === 0) return;
  writeTemplates(
    outdir,
    mapValues(templates, (text, path) => (text === HIDDEN || path === HIDDEN ? undefined : text)),
  );
}
