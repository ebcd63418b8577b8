import type { Construct } from 'constructs';
import { Program } from '../model/props/job';
import * as is from '../model/schema';
import { resolveJob } from '../resolve/job/job';
import { Submitter } from './submitter';
import { type Stages, Workload } from './workload';
import { RunOptions, WorkloadProps } from './workload-props';

/** Props of `SparkApplication`. */
export interface SparkApplicationProps extends WorkloadProps, RunOptions, Program {}
export const SparkApplicationProps = is.object<SparkApplicationProps>({
  ...WorkloadProps.declared,
  ...RunOptions.declared,
  ...Program.declared,
});

const submitterIn = ({ submitter = Submitter.kubeflow() }: RunOptions) => submitter._choice;
const queueIn = ({ queue }: RunOptions) => (queue ? queue._choice : undefined);

const stages: Stages<SparkApplicationProps> = {
  declaration: SparkApplicationProps,
  placeholder: { mainApplicationFile: 'local:///' },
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
