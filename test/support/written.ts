// What `check` says of text, without starting the command line.
import { join } from 'node:path';
import { reportOn } from '../../lib/toolkit/check/check';
import { scratch } from './synth';

/** A sound job. Lines that are added to it land in its executor, or with less indent in its spec. */
export const SOUND = `apiVersion: sparkoperator.k8s.io/v1beta2
kind: SparkApplication
metadata:
  name: job
spec:
  type: Python
  sparkVersion: "4.0.2"
  image: example.com/job:1
  mainApplicationFile: local:///job.py
  driver:
    serviceAccount: spark
  executor:
    cores: 1
`;

/** The report on a folder of these files, or on those of them that are named. */
export async function reportOnFiles(files, { named = ['.'], onlyJobs = false } = {}) {
  const folder = scratch(files);
  const paths = named.map((name) => join(folder, name));
  const { checked, findings, unreadable, unchecked } = await reportOn(paths, { acknowledged: [], onlyJobs });
  const lines = (remarks) => remarks.map(({ line = '', reason }) => `${line} ${reason}`.trim());
  return {
    checked,
    findings: findings.map(({ line, severity, id }) => `${line} ${severity} ${id}`),
    unreadable: lines(unreadable),
    unchecked: lines(unchecked),
    details: findings,
  };
}

export const reportOnText = (text) => reportOnFiles({ 'job.yaml': text }, { named: ['job.yaml'] });
