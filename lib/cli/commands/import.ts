import { type Command, Option } from 'commander';
import { count, grouped } from '../../model';
import type { Remark } from '../../toolkit/check/report';
import type { ImportReport } from '../../toolkit/import/import';
import { styled } from '../terminal';

interface Flags {
  readonly output: string;
  readonly sparkVersion?: string;
  readonly format: 'text' | 'json';
}

const placeOf = ({ file, line }: Omit<Remark, 'reason'>) => (line ? `${file}:${line}` : file);

function print({ output, jobs, secrets, passedOver, failed }: ImportReport): void {
  for (const job of jobs) {
    console.log(`${styled('bold', job.name)}, from ${placeOf(job)}`);
    for (const outcome of ['kept', 'added', 'changed', 'left out']) {
      const settings = job.settings.filter((setting) => setting.outcome === outcome);
      for (const [note, alike] of grouped(settings, ({ note }) => [note])) {
        const review = alike.some(({ needsReview }) => needsReview) ? styled('yellow', ' (review this)') : '';
        console.log(`  ${outcome.padEnd(8)}  ${alike.map(({ at }) => at).join(', ')}: ${note}${review}`);
      }
    }
    console.log(job.acknowledged.length > 0 ? `  acknowledged: ${job.acknowledged.join(', ')}\n` : '');
  }
  for (const remark of passedOver) console.log(`${placeOf(remark)}: passed over: ${remark.reason}`);
  for (const remark of failed) console.log(`${placeOf(remark)}: ${styled('red', 'not imported')}: ${remark.reason}`);
  if (secrets.length > 0) console.log('\nPut each value in its shell variable, and make the Secrets:\n');
  for (const { name, namespace, keys } of secrets) {
    const flags = [
      ...(namespace ? [`--namespace ${namespace}`] : []),
      ...keys.map((key) => `--from-literal=${key}="$${key}"`),
    ];
    console.log(`  kubectl create secret generic ${name} ${flags.join(' ')}`);
  }
  const toReview = jobs.filter(({ settings }) => settings.some(({ needsReview }) => needsReview)).length;
  const review = toReview > 0 ? ` Comments there say what to review in ${toReview} of them.` : '';
  console.log(
    jobs.length > 0 ? `\nWrote ${count(jobs.length, 'job')} to ${output}.${review}` : '\nNothing was written.',
  );
}

/** `spark-constructs import`. */
export function addImport(program: Command): void {
  program
    .command('import')
    .summary('Turns SparkApplication manifests and spark-submit scripts into a spark.yaml.')
    .description(
      'Imports jobs, and reports what became of each setting. It exits with 0, 1 (some jobs were not imported) or 2 (none was).',
    )
    .argument('<file...>', 'manifests, shell scripts and folders, or - for standard input')
    .option('-o, --output <file>', 'the file to write; one that ends in .ts is a cdk8s program', 'spark.yaml')
    .option('--spark-version <version>', 'the Spark of jobs that name none')
    .addOption(new Option('--format <name>', 'the form of the report').choices(['text', 'json']).default('text'))
    .action(async (paths: string[], { output, sparkVersion, format }: Flags) => {
      // It brings cdk8s and every construct, which other commands start faster without.
      const { importJobs } = await import('../../toolkit/import/import.js');
      const report = await importJobs(paths, output, sparkVersion);
      if (format === 'json') console.log(JSON.stringify(report, null, 2));
      else print(report);
      process.exitCode = report.jobs.length === 0 ? 2 : Number(report.failed.length > 0);
    });
}
