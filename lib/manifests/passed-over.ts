// Objects that look like a job, or hold one, and are not checked. A clean report must not seem to cover them.
import { MARKS, metadataOf, nearest, textIn } from '../model';
import { operatorOf } from '../submitters';
import type { Gap } from './check';
import type { Document } from './documents';
import { isJob } from './read';

const JOB_KINDS = ['SparkApplication', 'ScheduledSparkApplication'];
const NESTED_JOB =
  /^[ \t]+(- )?apiVersion: *["']?(sparkoperator\.k8s\.io|spark\.apache\.org)\/\S*\s+kind: *["']?\w*SparkApp/m;

/** Whether an object is meant as a job of one of the two operators, even if its kind is misspelt. */
export function isMeantAsJob({ object }: Document): boolean {
  // Tests of an operator have such objects, to say what state they expect.
  if (object.status !== undefined && object.spec === undefined) return false;
  return operatorOf(object) !== undefined && nearest(textIn(object.kind) ?? '', JOB_KINDS) !== undefined;
}

/** What to say of any other object. Most need no word. */
export function gapFor({ object, source = '' }: Document): Gap | undefined {
  const kind = textIn(object.kind) ?? '';
  const version = textIn(object.apiVersion);
  if (isJob(object)) return { at: 'kind', reason: `a ${kind} was skipped, since it has a status and no spec` };
  if (operatorOf(object)) return { at: 'kind', reason: `a ${kind} was skipped, since only jobs are checked` };
  if (kind.endsWith('SparkApplication')) {
    const cause = version ? `${version} is neither Kubeflow's API group nor Apache's` : 'it has no apiVersion';
    return { at: 'apiVersion', reason: `a ${kind} was skipped, since ${cause}` };
  }
  // Synth has checked a job on demand. A pod that a job owns names that job as if it held it.
  if (metadataOf(object)?.labels?.[MARKS.onDemand]) return undefined;
  const holdsOne = NESTED_JOB.test(source) && !source.includes('ownerReferences');
  return holdsOne ? { at: '', reason: 'a SparkApplication was skipped, since it is inside another object' } : undefined;
}
