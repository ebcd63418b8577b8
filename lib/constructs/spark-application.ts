import type { Construct } from 'constructs';
import type { Program } from '../model';
import * as is from '../model/shapes';
import { resolveJob } from '../resolve/job';
import { Submitter } from './submitter';
import { type Stages, Workload } from './workload';
import { type RunOptions, runShapes, type WorkloadProps, workloadShapes } from './workload-props';

/** Props of `SparkApplication`. */
export interface SparkApplicationProps extends WorkloadProps, RunOptions, Program {}

const CLASS_NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

const submitterIn = ({ submitter = Submitter.kubeflow() }: RunOptions) => submitter._choice;
const queueIn = ({ queue }: RunOptions) => (queue ? queue._choice : undefined);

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
  resolve: (request) => resolveJob(request, submitterIn(request.props), queueIn(request.props)),
  renderer: ({ props }) => {
    const { renderer, traits } = submitterIn(props);
    const { queue, wrap } = queueIn(props) ?? {};
    return queue && wrap ? wrap(renderer, queue.name, traits) : renderer;
  },
};

/** A Spark job, run once, on a schedule or on demand, with its service account and permissions. */
export class SparkApplication extends Workload {
  /** @internal It is not meant to end, so nothing waits for that. */
  readonly _isEndless = (this._resolution.props as RunOptions).retries === 'always';

  constructor(scope: Construct, id: string, props: SparkApplicationProps) {
    super(scope, id, props, stages);
  }
}
