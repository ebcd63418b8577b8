import { explain } from '../checks/explain';
import { checkManifest, isNeighbour, type Neighbours, neighboursIn } from '../manifests/check';
import { type Document, Unreadable } from '../manifests/documents';
import { isJob, readManifest } from '../manifests/read';
import { acknowledgedIn, type Fields, nameIn, type Problem } from '../model';
import { readInputs } from './inputs';
import { count, showFindings, tally } from './terminal';

type Located = Problem & { readonly file: string; readonly line: number; readonly object: string };
interface Failure {
  readonly file: string;
  readonly line?: number;
  readonly reason: string;
}

/** Hands each file's jobs to `use`, with the objects beside them. Returns what could not be read. */
async function eachJob(
  paths: readonly string[],
  use: (job: Document, file: string, neighbours: Neighbours) => void,
): Promise<Failure[]> {
  const failures: Failure[] = [];
  for await (const { file, documents } of readInputs(paths)) {
    const jobs: Document[] = [];
    const others: Fields[] = [];
    for (const document of documents) {
      if (document instanceof Unreadable) failures.push({ file, line: document.line, reason: document.message });
      else if (isJob(document.object)) jobs.push(document);
      else if (isNeighbour(document.object)) others.push(document.object);
    }
    const neighbours = neighboursIn(others);
    for (const job of jobs) use(job, file, neighbours);
  }
  return failures;
}

function printFailures(failures: readonly Failure[]): void {
  for (const { file, line, reason } of failures)
    console.error(`${file}${line ? `:${line}` : ''}: cannot be read: ${reason}.`);
}

/** `spark-constructs check`. Returns the exit code. */
export async function checkFiles(
  paths: readonly string[],
  options: { json: boolean; acknowledged: readonly string[] },
): Promise<number> {
  const findings: Located[] = [];
  let checked = 0;
  const unreadable = await eachJob(paths, ({ object, lineOf }, file, neighbours) => {
    const accepted = [...options.acknowledged, ...acknowledgedIn(object)];
    checked++;
    for (const problem of checkManifest(object, neighbours)) {
      if (!accepted.includes(problem.id))
        findings.push({ file, line: lineOf(problem.at), object: nameIn(object), ...problem });
    }
  });

  const errors = findings.filter(({ severity }) => severity === 'error').length;
  if (options.json) console.log(JSON.stringify({ checked, findings, unreadable }, undefined, 2));
  else {
    const texts = findings.map(({ file, line, object, ...problem }) =>
      showFindings([{ ...problem, path: `${file}:${line} (${object})` }]),
    );
    console.log([...texts, `${count(checked, 'job')} checked: ${tally(findings)}`].join('\n\n'));
    printFailures(unreadable);
  }
  return unreadable.length > 0 ? 2 : errors > 0 ? 1 : 0;
}

/** `spark-constructs explain`. Returns the exit code. */
export async function explainFiles(paths: readonly string[]): Promise<number> {
  const unreadable = await eachJob(paths, ({ object }) => console.log(explain(readManifest(object).plan)));
  printFailures(unreadable);
  return unreadable.length > 0 ? 2 : 0;
}
