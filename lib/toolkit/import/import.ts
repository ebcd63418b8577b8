// Turns manifests and spark-submit scripts into a spark.yaml or a cdk8s program.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { examine } from '../../include/examine';
import { sectionsIn } from '../../include/read';
import { submissionOf, workloadsIn } from '../../manifests/workloads';
import { grouped, type KubeObject, withoutSecretForms } from '../../model';
import { runtimeOf, SPARK_MINORS } from '../../spark';
import type { Setting } from '../../submitters/original';
import type { Remark } from '../check/report';
import { asTypeScript } from './as-typescript';
import { asYaml } from './as-yaml';
import { documentOf } from './document';
import type { Draft } from './draft';
import { draftOf } from './job';
import { jobsIn } from './sources/files';
import { Secrets, type WantedSecret } from './steps/secrets';

/** All that `import` has to say. `--format json` prints it as it is. */
export interface ImportReport {
  readonly output: string;
  readonly jobs: readonly {
    readonly name: string;
    readonly namespace?: string;
    readonly file: string;
    readonly line: number;
    readonly settings: readonly Setting[];
    readonly acknowledged: readonly string[];
  }[];
  readonly secrets: readonly WantedSecret[];
  /** What is not a job to import. */
  readonly passedOver: readonly Remark[];
  /** The jobs and files that could not be imported. */
  readonly failed: readonly Remark[];
}

const NEVER_ACCEPTED = /^(invalid-prop|secret-in-plain-text|possible-secret)$/;

const IN_EVERY_POD = 'volumes for /tmp and the working directory, and labels and annotations for the command line';

/** Says what the library gives a job that its original did not have. */
function noteAdditions(draft: Draft, job: KubeObject): void {
  const [workload] = workloadsIn([job]);
  for (const key of Object.keys(workload ? submissionOf(workload).conf : {}))
    if (!Object.hasOwn(draft.original.conf, key)) draft.note(key, 'added', "the library's default");
  draft.note('the pods', 'added', IN_EVERY_POD);
  draft.note('a NetworkPolicy', 'added', 'only pods of its namespace reach the job, unless networkPolicy names others');
}

/** Synthesizes a job alone, and accepts what the checks refuse. It throws at what cannot be accepted. */
function accept(draft: Draft, output: string): void {
  const { findings, jobs } = examine(output, sectionsIn(asYaml([documentOf([draft])]), output));
  for (const { id, at, why } of findings.filter(({ severity }) => severity === 'error')) {
    const reason = `${at}: ${why}`.replace(/\s+/g, ' ');
    if (NEVER_ACCEPTED.test(id)) throw new Error(reason);
    if (!draft.accepted.has(id)) draft.accepted.set(id, reason);
  }
  for (const job of jobs()) noteAdditions(draft, job);
}

function requireUsable(output: string, sparkVersion: string | undefined): void {
  if (!/\.(ya?ml|ts)$/.test(output)) throw new Error(`--output is ${output}. It must end in .yaml or .ts.`);
  if (existsSync(output))
    throw new Error(`${output} exists, and import overwrites no file. Name another with --output.`);
  if (sparkVersion && !(/^\d+\.\d+\.\d+$/.test(sparkVersion) && runtimeOf(sparkVersion)))
    throw new Error(`--spark-version is ${sparkVersion}. Give a full version of Spark ${SPARK_MINORS.join(', ')}.`);
}

/** Imports the jobs in some files and folders. `sparkVersion` is for those that name none. */
export async function importJobs(
  paths: readonly string[],
  output: string,
  sparkVersion?: string,
): Promise<ImportReport> {
  requireUsable(output, sparkVersion);
  const { found, passedOver, failed } = await jobsIn(paths);
  const isCode = output.endsWith('.ts');
  // Paths in code start at the working directory.
  const outputFolder = isCode ? '.' : dirname(output);
  const secrets = new Secrets();
  const imported: { draft: Draft; file: string; line: number }[] = [];
  for (const { original, file, line, scriptFolder } of found) {
    const taken = imported.flatMap(({ draft }) => (draft.original.namespace === original.namespace ? draft.name : []));
    try {
      const draft = draftOf(original, taken, { scriptFolder, outputFolder, sparkVersion }, secrets);
      accept(draft, isCode ? 'spark.yaml' : output);
      imported.push({ draft, file, line });
    } catch (error) {
      failed.push({ file, line, reason: withoutSecretForms(`${original.name}: ${(error as Error).message}`) });
    }
  }

  const byNamespace = grouped(
    imported.map(({ draft }) => draft),
    ({ original }) => [original.namespace ?? ''],
  );
  const documents = [...byNamespace.values()].map(documentOf);
  if (documents.length > 0) {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, (isCode ? asTypeScript : asYaml)(documents), { flag: 'wx' });
  }
  const jobs = imported.map(({ draft: { name, original, settings, accepted }, file, line }) => {
    return { name, namespace: original.namespace, file, line, settings, acknowledged: [...accepted.keys()] };
  });
  const named = JSON.stringify(imported.map(({ draft }) => draft.props));
  return {
    output,
    jobs,
    secrets: secrets.wanted().filter(({ name }) => named.includes(`"${name}"`)),
    passedOver,
    failed,
  };
}
