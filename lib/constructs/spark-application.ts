import type { Construct } from 'constructs';
import type { Program } from '../model';
import * as is from '../model/shapes';
import { jobRenderer } from '../render/job';
import { resolveJob } from '../resolve/job';
import { Submitter } from './submitter';
import { type Stages, Workload } from './workload';
import { type RunOptions, runShapes, type WorkloadProps, workloadShapes } from './workload-props';

/** Props of `SparkApplication`. */
export interface SparkApplicationProps extends WorkloadProps, RunOptions, Program {}

const CLASS_NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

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
    onDemand: is.flag,
  }),
  standIn: { mainApplicationFile: 'local:///' },
  resolve: (request) => {
    const { submitter = Submitter.kubeflow(), queue } = request.props;
    return resolveJob(request, submitter._choice, queue ? queue._choice : undefined);
  },
  renderer: jobRenderer,
};

/** A Spark job, run once, on a schedule or on demand, with its service account and permissions. */
export class SparkApplication extends Workload {
  /** @internal It is not meant to end, so nothing waits for that. */
  readonly _isEndless = (this._resolution.props as RunOptions).retries === 'always';

  constructor(scope: Construct, id: string, props: SparkApplicationProps) {
    super(scope, id, props, stages);
  }
}
