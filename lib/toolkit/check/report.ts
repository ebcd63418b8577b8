import { type Finding, linesOf } from '../../model';

/** A finding in a file. `object` is its job's name. */
type Located = Finding & { readonly file: string; readonly line: number; readonly object: string };

/** A word on a file, or on a part of one. */
export interface Remark {
  readonly file: string;
  readonly line?: number;
  readonly reason: string;
}

/** All that `check` has to say. `--format json` prints it as it is. */
export interface Report {
  /** The number of jobs. */
  checked: number;
  readonly findings: Located[];
  readonly unreadable: Remark[];
  /** What was left out, in whole or in part. */
  readonly unchecked: Remark[];
}

/** A finding's words, without its file. */
export const messageOf = (one: Located) => `${one.object && `${one.object}: `}${linesOf(one).join('\n')}`;
