import type { Command } from 'commander';
import { explainFiles, reportOn } from '../../toolkit/check/check';
import type { Remarks } from '../../toolkit/check/jobs';
import { type ReportFlags, withReport } from '../options';
import { FORMATS, printUnreadable } from '../reports/formats';
import { exitCodeOf } from '../terminal';

const FILES = ['<file...>', 'files and folders, or - for standard input'] as const;

type Flags = ReportFlags<keyof typeof FORMATS> & { readonly onlyJobs?: boolean };

async function check(paths: string[], { format, acknowledge = [], onlyJobs = false }: Flags): Promise<void> {
  const report = await reportOn(paths, { acknowledged: acknowledge, onlyJobs });
  FORMATS[format](report);
  process.exitCode = report.unreadable.length > 0 ? 2 : exitCodeOf(report.findings);
}

/** `spark-constructs check`. */
export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('Checks Kubeflow and Apache Spark jobs in YAML files.')
    .description(
      'Checks Kubeflow and Apache Spark jobs. It exits with 0 (no errors), 1 (errors) or 2 (could not read).',
    )
    .argument(...FILES)
    .option('--only-jobs', 'skips files that name no SparkApplication, and lets a template pass');
  withReport(command, Object.keys(FORMATS)).action(check);
}

/** `spark-constructs explain`. */
export function addExplain(program: Command): void {
  program
    .command('explain')
    .description("Prints each job's conf, and what its pods request.")
    .argument(...FILES)
    .action(async (paths: string[]) => {
      const remarks: Remarks = { unreadable: [], unchecked: [] };
      for await (const text of explainFiles(paths, remarks)) console.log(text);
      printUnreadable(remarks.unreadable);
      process.exitCode = remarks.unreadable.length > 0 ? 2 : 0;
    });
}
