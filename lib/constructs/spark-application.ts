import type { Construct } from 'constructs';
import { textsOf } from '../resolve/job/parameters';
import { inspect } from './inspection';
import { Program } from '../model/props/job';
import type { JobOptions } from '../model/props/workload';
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

const USUAL_SUBMITTER = Submitter.kubeflow();
const submitterIn = ({ submitter = USUAL_SUBMITTER }: RunOptions) => submitter._choice;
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

/** The context key by which a Pulumi stack says that it waits for each job that runs when it is applied. */
export const WAITS_FOR_JOBS = 'spark-constructs:waits-for-jobs';

/** A Spark job, run once, on a schedule or on demand, with its service account and permissions. */
export class SparkApplication extends Workload {
  /** @internal It is not meant to end, so nothing waits for that. */
  readonly _isEndless = (this._resolution.props as JobOptions).retries === 'always';

  constructor(scope: Construct, id: string, props: SparkApplicationProps) {
    super(scope, id, props, stages);
    // An orchestrator may fill in the placeholders of a job on demand, so only `run` and a workflow refuse those.
    inspect(this, () => [
      { placeholders: this._resolution.onDemand ? [] : textsOf(this._resolution), jobDependencies: this.unawaited() },
    ]);
  }

  /** @internal What a workflow needs to know of it. */
  get _step() {
    const { name: job, onDemand, chart, parameters, props } = this._resolution;
    const { runs: kind, traits } = submitterIn(props as JobOptions);
    return {
      ...{ job, kind, onDemand, namespace: chart.namespace, parameters: parameters?.declared ?? {} },
      unfitSubmitter: kind.conditions ? undefined : traits.title,
      texts: onDemand ? textsOf(this._resolution) : [],
      template: this._template,
    };
  }

  private unawaited(): string[] {
    const isAwaited = ({ _resolution: { definition }, _isEndless }: SparkApplication) =>
      definition && !_isEndless && this._resolution.definition && this.node.tryGetContext(WAITS_FOR_JOBS);
    return this.node.dependencies
      .filter((other) => other instanceof SparkApplication && !isAwaited(other))
      .map(({ node }) => node.path);
  }
}
