import { type Check, found } from '../core/inspection';
import { list, object, readOptions, scalar } from '../core/shape';
import { apache } from './submitters/apache';
import { kubeflow } from './submitters/kubeflow';
import type { OperatorOptions } from './submitters/operator';
import type { Renderer } from './submitters/renderer';
import { sparkSubmit } from './submitters/spark-submit';

const operatorOptions = object<OperatorOptions>({ watchedNamespaces: list(scalar) });

/** What starts a job's driver. */
export class Submitter {
  /** The Kubeflow Spark operator, 2.1 or later. Its webhook may be off. */
  static kubeflow(options?: OperatorOptions): Submitter {
    const { value = {}, check } = readOptions('Submitter.kubeflow', operatorOptions, options);
    return new Submitter(kubeflow(value), check);
  }

  /** The Apache Spark Kubernetes operator, for Spark 4. It has no schedules. */
  static apache(options?: OperatorOptions): Submitter {
    const { value = {}, check } = readOptions('Submitter.apache', operatorOptions, options);
    return new Submitter(apache(value), check);
  }

  /** spark-submit in a Job or CronJob, for clusters with no operator. */
  static sparkSubmit(): Submitter {
    return new Submitter(sparkSubmit, found());
  }

  /** @internal */
  readonly _renderer: Renderer;
  /** @internal */
  readonly _check: Check;

  private constructor(renderer: Renderer, check: Check) {
    [this._renderer, this._check] = [renderer, check];
  }
}
