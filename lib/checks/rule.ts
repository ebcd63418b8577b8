import type { Facts, Finding, Misfit, Severity } from '../model';
import type { catalogsIn } from './subjects/catalogs';
import type { Jar } from './subjects/jars';
import type { TypedKey } from './subjects/keys';
import type { Label } from './subjects/labels';
import type { filesIn, pathsIn } from './subjects/paths';
import type { Suspect } from './subjects/secrets';
import type { driverOnlyVariables } from './subjects/variables';
import type { PodView, WorkloadView } from './subjects/view';
import type { writesOf } from './subjects/writes';

type Item<Find extends (workload: WorkloadView) => unknown[]> = ReturnType<Find>[number];

/** What a rule can look at: each field of `Facts`, and the parts that `check` finds in a workload. */
export interface Subjects extends Required<Omit<Facts, 'workload'>> {
  readonly workload: WorkloadView;
  readonly pod: PodView;
  readonly key: TypedKey;
  readonly label: Label;
  readonly path: Item<typeof pathsIn>;
  readonly file: Item<typeof filesIn>;
  readonly jar: Jar;
  readonly catalog: Item<typeof catalogsIn>;
  readonly driverOnly: Item<typeof driverOnlyVariables>;
  readonly writes: ReturnType<typeof writesOf>;
  readonly secret: Suspect;
  /** `isUnseen` says that the API server does not validate that part of the object. */
  readonly field: Misfit & { readonly isUnseen?: boolean; readonly isOwn?: boolean };
}

/** What one case says in place of its rule's own. */
export type Message = Partial<Pick<Finding, 'why' | 'fix' | 'severity'>> & { readonly isName?: boolean };

/** Reports one case of a rule. Leave `value` out where it may be a secret. */
export type Report = (at: string, value?: string, message?: Message) => void;

/** An error where the harm is certain, and else a warning. */
export const errorIf = (isCertain: unknown): Message => ({ severity: isCertain ? 'error' : 'warning' });

/** Says that the value is a name, which is shown even beside a word such as "Secret". */
export const NAME: Message = { isName: true };

type Visitors = { readonly [Name in keyof Subjects]?: (subject: Subjects[Name], report: Report) => void };

interface Body extends Visitors {
  /** What it finds. It is also the `why` of each case that has none. */
  readonly description: string;
  /** Without it, each case has its own. */
  readonly fix?: string;
  /** Its severity under `spark-constructs check`, where that differs. */
  readonly inManifests?: Severity;
}

/** One kind of mistake, with a function for each subject that it looks at. Its id is its file's name. */
export const rule = (severity: Severity, body: Body) => ({ severity, ...body });

/** A rule with its id. */
export type Rule = ReturnType<typeof rule> & { readonly id: string };
