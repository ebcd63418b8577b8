import type { Facts, QueueChoice } from '../../model';
import * as is from '../../model/schema';
import { kueue } from '../../queues/kueue';
import type { QueueModule, QueueRenderer } from '../../queues/queue';
import { volcano } from '../../queues/volcano';
import { yunikorn } from '../../queues/yunikorn';

const queueName = is.textThat(
  'at most 63 letters, digits, "-", "_" and "."',
  "'batch'",
  /^[a-zA-Z0-9]([-\w.]{0,61}[a-zA-Z0-9])?$/,
);

/** A queue of a batch scheduler, in which a job waits until there is room for its driver and executors together. */
export class Queue {
  /** A LocalQueue of Kueue, in the job's namespace. It takes jobs of Kubeflow's with a fixed number of executors. */
  static kueue(name: string): Queue {
    return new Queue(kueue, name, is.objectName);
  }

  /** A queue of Apache YuniKorn, as `root.batch`. */
  static yunikorn(name: string): Queue {
    return new Queue(yunikorn, name, queueName);
  }

  /** A queue of Volcano. */
  static volcano(name: string): Queue {
    return new Queue(volcano, name, is.objectName);
  }

  /** @internal */
  readonly _choice: { readonly queue?: QueueChoice; readonly wrap: QueueRenderer; readonly facts: Facts };

  private constructor({ traits, wrap }: QueueModule, name: string, nameProp: is.Prop<string>) {
    const { value, facts } = is.readProps(is.inline({ name: is.required(nameProp) }), { name }, `Queue.${traits.kind}`);
    this._choice = { queue: value && { ...traits, name: value.name }, wrap, facts };
  }
}
