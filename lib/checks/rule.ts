import type { Facts, Severity } from '../model';
import type { CatalogView } from './subjects/catalogs';
import type { Jar } from './subjects/jars';
import type { TypedKey } from './subjects/keys';
import type { Label } from './subjects/labels';
import type { GivenFile, StorePath } from './subjects/paths';
import type { Misfit } from './subjects/schema';
import type { Suspect } from './subjects/secrets';
import type { DriverOnlyVariable } from './subjects/variables';
import type { WorkloadView, PodView } from './subjects/view';
import type { Writes } from './subjects/writes';

/** What a rule can look at: each field of `Facts`, and the parts that `check` finds in a plan or a spec. */
export interface Subjects extends Required<Omit<Facts, 'plan'>> {
  readonly plan: WorkloadView;
  readonly pod: PodView;
  readonly key: TypedKey;
  readonly label: Label;
  readonly path: StorePath;
  readonly file: GivenFile;
  readonly jar: Jar;
  readonly catalog: CatalogView;
  readonly driverOnly: DriverOnlyVariable;
  readonly writes: Writes;
  readonly secret: Suspect;
  readonly field: Misfit;
}

/** Reports one case of a rule. Leave `value` out where it may be a secret. `severity` replaces the rule's own. */
export type Report = (at: string, value?: string, details?: Details, severity?: Severity) => void;

type Details = Readonly<Record<string, string | number | undefined>>;
type Visitors = { readonly [Name in keyof Subjects]?: (subject: Subjects[Name], report: Report) => void };

/** One kind of mistake. `{name}` in `why` and `fix` is filled in from `details`; docs/checks.md shows the same text. */
export interface Rule extends Visitors {
  readonly id: string;
  readonly severity: Severity;
  /** Its severity for a manifest that was written elsewhere, where that differs. */
  readonly inManifests?: Severity;
  /** What it finds, in one sentence with no placeholder. */
  readonly title: string;
  readonly why: string;
  readonly fix: string;
}

/** Declares a rule, with a function for each subject that it looks at. With no `why` or `fix`, each case brings its own. */
export function rule(
  id: string,
  severity: Severity,
  body: Pick<Rule, 'title'> & Partial<Omit<Rule, 'id' | 'severity'>>,
): Rule {
  return { id, severity, why: '{reason}.', fix: '{instead}.', ...body };
}
