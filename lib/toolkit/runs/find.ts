// From a name that a person typed to one run, and from that to its pods.
import { workloadsIn } from '../../manifests/workloads';
import { nearest, unique } from '../../model';
import type { JobSearch } from '../run/find';
import { readOutput } from '../plan/output';
import { type Snapshot, snapshotOf } from '../run/snapshot';
import type { Run } from '../run/start';
import { type ListedRun, type Listing, listRuns } from './list';

/** The namespace that was named, or else that of kubectl's context, or else the output's if only that has the name. */
export async function listingWith(name: string | undefined, search: JobSearch, signal: AbortSignal): Promise<Listing> {
  const { kubectl, namespace, outdir } = search;
  const first = await listRuns(kubectl, namespace ?? (await kubectl.namespace()), signal);
  const has = ({ jobs, runs }: Listing) =>
    name ? jobs.has(name) || runs.some((run) => run.name === name) : jobs.size > 0;
  if (namespace || has(first)) return first;
  const output = await readOutput(outdir).catch(() => undefined);
  const [other, ...more] = unique(workloadsIn(output?.objects ?? []).flatMap((job) => job.namespace ?? []));
  return other && other !== first.namespace && more.length === 0 ? listRuns(kubectl, other, signal) : first;
}

/** The error for a name that a namespace does not have. */
export function notFound({ namespace, jobs, runs, unknown }: Listing, name: string, what: string): Error {
  const meant = nearest(name, [...jobs.keys(), ...runs.map((run) => run.name)], 63);
  const advice = meant ? `The nearest is "${meant}".` : 'Name its namespace with --namespace.';
  const doubts = unknown.map((text) => `\nIt may be among ${text}`).join('');
  return new Error(`No ${what} "${name}" was found in the namespace ${namespace}. ${advice}${doubts}`);
}

/** A run with the way to it. `live` is undefined if its object is gone. */
export interface FoundRun {
  readonly listing: Listing;
  readonly listed: ListedRun;
  readonly live?: { readonly run: Run; readonly snapshot: Snapshot };
}

/** Looks at one of a listing's runs. */
export async function lookAt(listing: Listing, listed: ListedRun): Promise<FoundRun> {
  const { kubectl, namespace } = listing;
  const { kind, name } = listed;
  const object = kind && (await kubectl.get(kind.resource, name, namespace));
  const [job] = workloadsIn(object ? [object] : []);
  if (!kind || !job) return { listing, listed };
  const run: Run = { kubectl, namespace, job, kind, name, emit: () => undefined };
  return { listing, listed, live: { run, snapshot: await snapshotOf(run) } };
}

/** The run of a name. A job's name means its latest run. */
export async function findRun(name: string, search: JobSearch, signal: AbortSignal): Promise<FoundRun> {
  const listing = await listingWith(name, search, signal);
  const { runs, jobs, unknown } = listing;
  const listed = runs.find((run) => run.job === name) ?? runs.find((run) => run.name === name);
  if (listed) return lookAt(listing, listed);
  if (!jobs.has(name)) throw notFound(listing, name, 'job or run');
  const { state, nextRun } = jobs.get(name) ?? {};
  const schedule =
    state === 'late'
      ? ` Its schedule is late: a run was due at ${nextRun}. Check its controller with \`spark-constructs plan\`.`
      : '';
  throw new Error(
    `No run of "${name}" was found.${schedule}${unknown.map((text) => `\nIt may be among ${text}`).join('')}`,
  );
}

/** The same for what only a job's run has. */
export async function findJobRun(name: string, search: JobSearch, signal: AbortSignal): Promise<FoundRun> {
  const found = await findRun(name, search, signal);
  const { listing, listed } = found;
  if (!listed.kind?.graph) return found;
  const steps = listing.runs.filter(({ stepOf }) => stepOf === listed.name).map((run) => run.name);
  throw new Error(
    `${listed.name} is a workflow's run. Name the run of one of its steps: ${steps.join(', ') || 'none has started'}.`,
  );
}
