import { type Clash, fieldsIn, type Origin, textIn } from '../model';
import { parseSparkSize } from '../spark';

function isSame(one: string, other: string): boolean {
  const isSameSize = parseSparkSize(one) !== undefined && parseSparkSize(one) === parseSparkSize(other);
  return isSameSize || one.trim() === other.trim() || Number(one) === Number(other);
}

/** Gathers a job's conf from its fields, in the order in which its operator hands them to Spark. */
export class ConfReader {
  readonly conf: Record<string, string> = {};
  /** The field of each key. */
  readonly places: Record<string, string> = {};
  readonly origins: Record<string, Origin> = {};
  /** The values that a later field replaced. */
  readonly clashes: Clash[] = [];
  /** Each field whose key a later one set again, with that key. */
  readonly overridden: Record<string, string> = {};

  /** `source` is the field that holds it, where `place` names one entry of that. */
  set(key: string, value: unknown, place: string, kind: Origin['kind'] = 'typed', source = place): void {
    const text = textIn(value);
    if (text === undefined || key === '__proto__') return;
    const lost = Object.hasOwn(this.conf, key) && !isSame(this.conf[key] ?? '', text) && this.places[key];
    if (lost) this.clashes.push({ key: lost, first: lost, second: place });
    if (Object.hasOwn(this.places, key)) this.overridden[this.places[key] ?? ''] = key;
    this.conf[key] = text;
    this.places[key] = place;
    this.origins[key] = { label: `manifest, ${source}`, kind };
  }

  /** Sets each entry of a map, under a prefix. */
  setAll(map: unknown, place: string, prefix = '', kind?: Origin['kind']): void {
    for (const [key, value] of Object.entries(fieldsIn(map)))
      this.set(prefix + key, value, `${place}.${key}`, kind, place);
  }
}
