// A job that was written without this library, in terms that no longer depend on its submitter.
import { type Fields, isPlain, type PodTemplate, type Role, type Strings, unescaped } from '../model';

/** What `import` did with one setting. */
export interface Setting {
  /** Its field, option or key in the original. */
  readonly at: string;
  readonly outcome: 'kept' | 'changed' | 'left out' | 'added';
  /** Where it went, or why it did not. It never has the value. */
  readonly note: string;
  /** The job may not work as before until someone has dealt with it. */
  readonly needsReview?: boolean;
}

/** One job, as `import` takes it. */
export interface Original {
  readonly name: string;
  readonly namespace?: string;
  readonly sparkVersion?: string;
  /** With the image and the service accounts under Spark's own keys. */
  readonly conf: Strings;
  /** The field or option of each key. */
  readonly places: Strings;
  /** In each, Spark's container is the first. */
  readonly pods: Readonly<Partial<Record<Role, PodTemplate>>>;
  /** The props that follow from its other fields. */
  readonly props: Fields;
  /** What became of those other fields. */
  readonly settings: readonly Setting[];
}

/** Keeps account of the fields of an object, so that none is dropped in silence. */
export class Ledger {
  readonly settings: Setting[] = [];
  readonly props: Record<string, unknown> = {};

  constructor(private readonly object: Fields) {}

  /** The value of a field such as `spec.driver.env`. */
  valueAt(at: string): unknown {
    return at.split('.').reduce<unknown>((value, key) => (isPlain(value) ? value[key] : undefined), this.object);
  }

  /** Says what became of a field, if the object has it. */
  note(at: string, outcome: Setting['outcome'], note: string, needsReview?: boolean): void {
    if (this.valueAt(at) !== undefined) this.settings.push({ at, outcome, note, needsReview });
  }

  /** Makes a prop of a field, if the object has it. */
  keep(at: string, prop: string, convert = (value: never): unknown => value): void {
    if (this.valueAt(at) !== undefined) this.props[prop] = convert(this.valueAt(at) as never);
    this.note(at, 'kept', prop);
  }

  /** The same for a program's arguments, in which Kubernetes fills in variables. */
  keepArguments(at: string): void {
    const given = (this.valueAt(at) ?? []) as string[];
    if (given.length > 0) this.props.arguments = given.map(unescaped);
    if (given.some((word) => /\$\(\w+\)/.test(word.replaceAll('$$', ''))))
      this.note(at, 'changed', 'arguments arrive as typed, so the program must read each $(VARIABLE) itself', true);
    else this.note(at, 'kept', 'arguments');
  }

  /** The fields that are neither among `settings` nor among `others`. */
  unaccounted(others: readonly string[]): string[] {
    const known = [...others, ...this.settings.map(({ at }) => at)];
    const under = (value: unknown, at: string): string[] => {
      if (known.includes(at) || value === undefined) return [];
      const isOpened = isPlain(value) && (at === '' || known.some((one) => one.startsWith(`${at}.`)));
      if (isOpened) return Object.keys(value).flatMap((key) => under(value[key], at ? `${at}.${key}` : key));
      return isPlain(value) && Object.keys(value).length === 0 ? [] : [at];
    };
    return under(this.object, '');
  }
}
