import * as is from '../model/shapes';
import type { SubmitterChoice } from '../resolve/job';

/** Options of an operator. */
export interface OperatorOptions {
  /** The namespaces that it watches, so that a job in any other is refused. */
  readonly watchedNamespaces?: readonly string[];
}

const operatorOptions = is.object<OperatorOptions>({ watchedNamespaces: is.list(is.scalar) });

/** What starts a job's driver. */
export class Submitter {
  /** The Kubeflow Spark operator, 2.1 or later. Its webhook may be off. */
  static kubeflow(options?: OperatorOptions): Submitter {
    return new Submitter('kubeflow', options);
  }

  /** The Apache Spark Kubernetes operator, for Spark 4. It has no schedules. */
  static apache(options?: OperatorOptions): Submitter {
    return new Submitter('apache', options);
  }

  /** spark-submit in a Job or CronJob, for clusters with no operator. */
  static sparkSubmit(): Submitter {
    return new Submitter('client');
  }

  /** @internal */
  readonly _choice: SubmitterChoice;

  private constructor(name: SubmitterChoice['name'], options?: OperatorOptions) {
    const { value, facts } = is.readProps(operatorOptions, options, `Submitter.${name}`);
    this._choice = { name, ...value, facts };
  }
}
