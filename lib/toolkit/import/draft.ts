// A job on its way from an original to an entry of spark.yaml.
import { JobEntry } from '../../include/entries';
import { type Fields, isPlain, type PodTemplate, type Role } from '../../model';
import { readProps } from '../../model/schema';
import type { Original, Setting } from '../../submitters/original';

/** Plain data that may be edited. */
export type Data = Record<string, unknown>;

/** A deep copy without what is undefined, and without the maps and lists that are empty, unless that says something. */
export function pruned<T>(value: T, key = ''): T | undefined {
  if (Array.isArray(value)) return value.length > 0 ? (value.map((item) => pruned(item) ?? item) as T) : undefined;
  if (!isPlain(value)) return value;
  const entries = Object.entries(value).flatMap(([name, item]) => {
    const kept = pruned(item, name);
    return kept === undefined ? [] : [[name, kept] as const];
  });
  const speaksIfEmpty = /^(emptyDir|\w+Selector(?<!nodeSelector))$/.test(key);
  return entries.length > 0 || speaksIfEmpty ? (Object.fromEntries(entries) as T) : undefined;
}

function setAt(data: Data, [key = '', ...rest]: readonly string[], value: unknown): Data {
  return Object.assign(data, { [key]: rest.length > 0 ? setAt({ ...(data[key] as Data) }, rest, value) : value });
}

/** What is wrong with some props of a job. */
export function errorsIn(props: Fields) {
  const { facts } = readProps(JobEntry, { mainApplicationFile: '/job.py', ...props });
  return 'propErrors' in facts ? facts.propErrors : [];
}

/** Each step moves what it can from `conf` and `pods` into `props`, and says so in `settings`. */
export class Draft {
  readonly props: Data;
  readonly conf: Record<string, string>;
  readonly pods: Partial<Record<Role, PodTemplate>>;
  readonly settings: Setting[];
  /** Its entry in `images`. */
  image: Data = {};
  /** The findings that it accepts, each with its reason. */
  readonly accepted = new Map<string, string>();

  constructor(
    readonly original: Original,
    readonly name: string,
  ) {
    this.props = pruned({ ...original.props }) ?? {};
    this.conf = { ...original.conf };
    this.pods = { ...original.pods };
    this.settings = [...original.settings];
  }

  /** The value of a prop. */
  get(...path: string[]): unknown {
    return path.reduce<unknown>((value, key) => (isPlain(value) ? value[key] : undefined), this.props);
  }

  /** Sets a prop, if its declaration takes the value. */
  set(path: readonly string[], value: unknown): boolean {
    const fits = errorsIn(setAt({}, path, value)).length === 0;
    if (fits) setAt(this.props, path, value);
    return fits;
  }

  /** Says what became of a setting. */
  note(at: string, outcome: Setting['outcome'], note: string, needsReview?: boolean): void {
    const isSaid = outcome === 'kept' && this.settings.some((setting) => setting.at === at);
    if (!isSaid) this.settings.push({ at, outcome, note, needsReview });
  }

  /** Takes a key out of conf, if it is there, and says what became of it. */
  take(key: string, outcome: Setting['outcome'], note: string, needsReview?: boolean): string | undefined {
    const value = this.conf[key];
    if (value !== undefined) this.note(this.original.places[key] ?? key, outcome, note, needsReview);
    delete this.conf[key];
    return value;
  }

  /** Makes a prop of some keys. They stay in conf if the value is undefined, or does not fit the prop. */
  lift(keys: readonly string[], path: readonly string[], value: unknown): void {
    if (value !== undefined && this.set(path, value)) for (const key of keys) this.take(key, 'kept', path.join('.'));
  }
}
