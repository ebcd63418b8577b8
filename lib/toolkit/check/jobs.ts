// Sorts what is in the files into jobs, the objects beside them, and what cannot be read or is passed over.
import type { Document } from '../../manifests/documents';
import { isNeighbour, type Neighbours, neighboursIn } from '../../manifests/neighbours';
import { gapFor, isMeantAsJob } from '../../manifests/passed-over';
import type { Fields } from '../../model';
import { type Input, readInputs } from '../inputs';
import type { Report } from './report';

/** The parts of a report that reading the files adds to. */
export type Remarks = Pick<Report, 'unreadable' | 'unchecked'>;

/** The jobs of one file. */
export interface JobFile {
  readonly file: string;
  readonly jobs: readonly Document[];
  readonly neighbours: Neighbours;
}

/** Two documents with no `---` between them are one, in which the second's kind replaces the first's. */
const swallowsJob = ({ source = '', repeats }: Document) =>
  /^kind: *["']?(Scheduled)?SparkApplication/m.test(source) && repeats().some(({ at }) => at === 'kind');

function sorted({ file, read, isNamed }: Input, onlyJobs: boolean, remarks: Remarks): JobFile {
  const { documents, error, template } = read();
  const jobs: Document[] = [];
  const others: Fields[] = [];
  for (const document of [...documents, ...(template ?? [])]) {
    if (isMeantAsJob(document) || swallowsJob(document)) {
      jobs.push(document);
      continue;
    }
    const gap = gapFor(document);
    if (gap) remarks.unchecked.push({ file, line: document.lineOf(gap.at), reason: gap.reason });
    if (isNeighbour(document.object)) others.push(document.object);
  }
  // A folder may hold a chart beside its jobs. A template that is named was meant to be checked.
  const list = template && (onlyJobs || !isNamed) ? remarks.unchecked : remarks.unreadable;
  if (error && !template?.some(isMeantAsJob)) list.push({ file, line: error.line, reason: error.message });
  if (!error && isNamed && documents.length === 0)
    remarks.unchecked.push({ file, reason: 'it is empty, or holds no object' });
  return { file, jobs, neighbours: neighboursIn(others) };
}

/** The jobs of each file. What cannot be read, and what is passed over, is added to `remarks`. */
export async function* jobFiles(paths: readonly string[], remarks: Remarks, onlyJobs = false): AsyncIterable<JobFile> {
  for await (const input of readInputs(paths)) {
    if (!onlyJobs || input.mayHoldJob()) yield sorted(input, onlyJobs, remarks);
  }
}
