import type { Construct } from 'constructs';
import type { Program } from '../model/props/job';
import { dnsLabel, file } from '../model/props/names';
import { hidden, list, object, oneOf, required, scalar, text, textThat } from '../model/props/shape';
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
  shape: object<SparkApplicationProps>({
    ...workloadShapes,
    ...runShapes,
    mainApplicationFile: required(file),
    mainClass: textThat("a class's full name", "'com.example.Ingest'", CLASS_NAME),
    type: oneOf('Scala', 'Java', 'Python'),
    arguments: list(hidden(scalar)),
    name: dnsLabel,
    schedule: text,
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
