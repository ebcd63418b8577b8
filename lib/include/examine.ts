// What synth would make of a spark.yaml, without writing anything.
import { ApiObject } from 'cdk8s';
import { plainOf } from '../cdk8s/objects';
import { findingsOf } from '../constructs/inspection';
import { SparkApplication } from '../constructs/spark-application';
import { Workload } from '../constructs/workload';
import type { Finding, KubeObject } from '../model';
import { appOf } from './project';
import type { Section } from './read';

/** A finding with its place. `entry` is empty for one about the file itself. */
export type Placed = Finding & { readonly line: number; readonly entry: string };

/** The findings, jobs and servers of a file. */
export function examine(file: string, sections: readonly Section[]) {
  const app = appOf(file, sections);
  const findings = findingsOf(app).map(({ path = '', ...finding }): Placed => {
    const [, line = '1', entry = ''] = /:(\d+)(?: \((.*)\))?$/.exec(path) ?? [];
    return { ...finding, line: Number(line), entry };
  });
  const workloads = app.node.findAll().filter((construct) => construct instanceof Workload);
  return {
    findings,
    /** The main object of each job, in the file's order. */
    jobs: (): KubeObject[] =>
      workloads.filter((one) => one instanceof SparkApplication).map((job) => plainOf(ApiObject.of(job))),
    explanations: () => workloads.map((workload) => workload.explain()),
    count: workloads.length,
  };
}
