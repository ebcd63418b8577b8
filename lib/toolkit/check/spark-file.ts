// A spark.yaml among the files to check. It is loaded only when there is one, since it brings cdk8s and every construct.
import { examine } from '../../include/examine';
import { readSections } from '../../include/read';
import type { Remarks } from './jobs';

/** Undefined if the file cannot be read, which is then among the remarks. */
export function examineFile(file: string, remarks: Remarks) {
  try {
    return examine(file, readSections(file));
  } catch (error) {
    const [, line, reason = ''] = /(?::(\d+))?: cannot be read: (.*?)\.?$/s.exec((error as Error).message) ?? [];
    if (!reason) throw error;
    return void remarks.unreadable.push({ file, line: line ? Number(line) : undefined, reason });
  }
}
