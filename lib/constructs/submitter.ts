import * as is from '../model/shapes';
import type { SubmitterChoice } from '../resolve/job';
import type { SubmitterModule } from '../submitters';
import { apache } from '../submitters/apache';
import { kubeflow } from '../submitters/kubeflow';
import { sparkSubmit } from '../submitters/spark-submit';

/** Options of an operator. */
export interface OperatorOptions {
  /** The namespaces that it watches, so that a job in any other is refused. */
  readonly watchedNamespaces?: readonly string[];
}

/** Options of the Kubeflow operator. */
export interface KubeflowOptions extends OperatorOptions {
  /**
   * Its release, as `2.3.0`, so that what it lacks is refused.
   * @default 2.4 or later
   */
  readonly version?: string;
}

const watchedNamespaces = is.list(is.scalar);
const operatorOptions = is.object<OperatorOptions>({ watchedNamespaces });
const kubeflowOptions = is.object<KubeflowOptions>({
  watchedNamespaces,
  version: is.textThat('a release from 2.1 on', "'2.6.1'", /^v?2\.[1-9]\d*(\.\d+)?$/),
});

/** What starts a job's driver. */
export class Submitter {
  /** The Kubeflow Spark operator, 2.4 or later. For one back to 2.1, give its `version`. Its webhook may be off. */
  static kubeflow(options?: KubeflowOptions): Submitter {
    return new Submitter(kubeflow, options, kubeflowOptions);
  }

  /** The Apache Spark Kubernetes operator, for Spark 4. It has no schedules. */
  static apache(options?: OperatorOptions): Submitter {
    return new Submitter(apache, options);
  }

  /** spark-submit in a Job or CronJob, for clusters with no operator. */
  static sparkSubmit(): Submitter {
    return new Submitter(sparkSubmit);
  }

  /** @internal */
  readonly _choice: SubmitterChoice & SubmitterModule;

  private constructor(module: SubmitterModule, options?: OperatorOptions, shape = operatorOptions) {
    const { value, facts } = is.readProps(shape, options, `Submitter.${module.traits.name}`);
    this._choice = { ...module, ...value, facts };
  }
}
