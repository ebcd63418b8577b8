// The jobs of one namespace as one document of a spark.yaml: images by name, and what all jobs share as defaults.
import { isDeepStrictEqual } from 'node:util';
import { DefaultsEntry } from '../../include/entries';
import { type Fields, isPlain, ROLES, textIn } from '../../model';
import { type Data, type Draft, pruned } from './draft';

/** One document. */
export interface ImportedDocument {
  readonly namespace?: string;
  readonly images: Readonly<Record<string, Fields>>;
  readonly defaults?: Fields;
  readonly jobs: readonly { readonly draft: Draft; readonly props: Fields }[];
}

/** The props whose layers merge key by key. */
const MERGING = /^(sparkConf|hadoopConf|env|mounts|labels|annotations|objectAnnotations|nodeSelector|driver|executor)$/;

const FIRST = [
  'image',
  'submitter',
  'onDemand',
  'schedule',
  'timeZone',
  'mainApplicationFile',
  'mainClass',
  'arguments',
];
const LAST = ['storage', 'committer', 'env', 'driver', 'executor', 'sparkConf', 'hadoopConf', 'podTemplate'];

function inReadingOrder(props: Fields): Fields {
  const keys = [...FIRST, ...Object.keys(props).filter((key) => ![...FIRST, ...LAST].includes(key)), ...LAST];
  return pruned(Object.fromEntries(keys.map((key) => [key, props[key]]))) ?? {};
}

/** Takes what all of some maps have alike out of them, and returns that. */
function takeShared(all: readonly Data[], isShareable: (key: string) => boolean, merges: boolean): Data {
  const shared: Data = {};
  for (const key of Object.keys(all[0] ?? {}).filter(isShareable)) {
    const values = all.map((one) => one[key]);
    if (merges && MERGING.test(key) && values.every(isPlain)) {
      const isRole = ROLES.some((role) => role === key);
      // A job's own template is laid over a shared one for a role, and would undo that.
      const isLaidOver = all.some((one) => !isDeepStrictEqual(one.podTemplate, all[0]?.podTemplate));
      shared[key] = takeShared(values as Data[], (name) => !(isRole && isLaidOver && name === 'podTemplate'), isRole);
    } else if (values.every((value) => isDeepStrictEqual(value, values[0]))) {
      shared[key] = values[0];
      for (const one of all) delete one[key];
    }
  }
  return shared;
}

/** Adds an image unless an equal one is there, and gives its name. */
function addImage(images: Record<string, Fields>, { base, ...rest }: Fields): string {
  const image = isPlain(base) ? { base: addImage(images, base), ...rest } : rest;
  const known = Object.keys(images).find((name) => isDeepStrictEqual(images[name], image));
  if (known) return known;
  const stem =
    textIn(rest.reference)
      ?.replace(/.*\//, '')
      .replace(/[:@].*/, '')
      .replace(/^(?![a-z])/, 'image-') ?? 'app';
  let name = stem;
  for (let number = 2; Object.hasOwn(images, name); number++) name = `${stem}-${number}`;
  images[name] = image;
  return name;
}

/** The document for some drafts of one namespace. */
export function documentOf(drafts: readonly Draft[]): ImportedDocument {
  const images = {};
  const entries = drafts.map((draft): Data => ({ ...pruned(draft.props), image: addImage(images, draft.image) }));
  const isShareable = (key: string) => drafts.length > 1 && key in DefaultsEntry.declared;
  const defaults = pruned(inReadingOrder(takeShared(entries, isShareable, true)));
  const jobs = drafts.map((draft, index) => ({ draft, props: inReadingOrder(entries[index] ?? {}) }));
  return { namespace: drafts[0]?.original.namespace, images, defaults, jobs };
}

/** What a person should know of a job before it is deployed, a line each. */
export const commentsOn = ({ settings }: Draft) =>
  settings
    .filter(({ needsReview }) => needsReview)
    .map(({ at, note }) => `Review ${at}: ${note}.`.replace(/\s+/g, ' '));
