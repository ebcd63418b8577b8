import type { Construct } from 'constructs';
import type { Program } from '../model';
import * as is from '../model/shapes';
import { apache } from '../render/submitters/apache';
import { kubeflow } from '../render/submitters/kubeflow';
import { sparkSubmit } from '../render/submitters/spark-submit';
import { resolveJob } from '../resolve/job';
import { Submitter } from './submitter';
import { type Stages, Workload } from './workload';
import { type RunOptions, runShapes, type WorkloadProps, workloadShapes } from './workload-props';

/** Props of `SparkApplication`. */
export interface SparkApplicationProps extends WorkloadProps, RunOptions, Program {}

const CLASS_NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;
const RENDERERS = { kubeflow, apache, client: sparkSubmit };

const stages: Stages<SparkApplicationProps> = {
  shape: is.object<SparkApplicationProps>({
    ...workloadShapes,
    ...runShapes,
    mainApplicationFile: is.required(is.file),
    mainClass: is.textThat("a class's full name", "'com.example.Ingest'", CLASS_NAME),
    type: is.oneOf('Scala', 'Java', 'Python'),
    arguments: is.list(is.hidden(is.scalar)),
    name: is.dnsLabel,
    schedule: is.text,
  }),
  standIn: { mainApplicationFile: 'local:///' },
  resolve: (request) => resolveJob(request, (request.props.submitter ?? Submitter.kubeflow())._choice),
  renderer: ({ submitter }) => RENDERERS[submitter],
};

/** A Spark job, run once or on a schedule, with its service account and permissions. */
export class SparkApplication extends Workload {
  constructor(scope: Construct, id: string, props: SparkApplicationProps) {
    super(scope, id, props, stages);
  }
}
