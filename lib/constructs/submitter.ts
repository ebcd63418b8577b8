import * as is from '../model/schema';
import type { SubmitterChoice } from '../resolve/job/job';
import type { SubmitterModule } from '../submitters';
import { apache } from '../submitters/apache';
import { kubeflow } from '../submitters/kubeflow';
import { sparkSubmit } from '../submitters/spark-submit';

const anyOperator = {
  /** The namespaces that it watches, so that a job in any other is refused. */
  watchedNamespaces: is.list(is.scalar),
};

/** Options of an operator. */
export interface OperatorOptions extends is.Props<typeof anyOperator> {}
export const OperatorOptions = is.object<OperatorOptions>(anyOperator);

const forKubeflow = {
  /**
   * Its release, as `2.3.0`, so that what it lacks is refused.
   * @default 2.4 or later
   */
  version: is.textThat('a release from 2.1 on', "'2.6.1'", /^v?2\.[1-9]\d*(\.\d+)?$/),
};

/** Options of the Kubeflow operator. */
export interface KubeflowOptions extends OperatorOptions, is.Props<typeof forKubeflow> {}
export const KubeflowOptions = is.object<KubeflowOptions>({ ...OperatorOptions.declared, ...forKubeflow });

/** What starts a job's driver. */
export class Submitter {
  /** The Kubeflow Spark operator, 2.4 or later. For one back to 2.1, give its `version`. Its webhook may be off. */
  static kubeflow(options?: KubeflowOptions): Submitter {
    return new Submitter(kubeflow, options, KubeflowOptions);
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

  private constructor(
    module: SubmitterModule,
    options?: OperatorOptions,
    declaration: is.Prop<KubeflowOptions> = OperatorOptions,
  ) {
    const { value, facts } = is.readProps(declaration, options, `Submitter.${module.traits.name}`);
    this._choice = { ...module, ...value, facts };
  }
}
