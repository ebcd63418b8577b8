import type { Construct } from 'constructs';
import { rule } from '../core/findings';
import { found, inspect } from '../core/inspection';
import { dnsLabel } from '../core/names';
import { hidden, invalidProp, list, object, oneOf, readProps, required, scalar, text, textThat } from '../core/shape';
import { networkPolicyFor, serviceAccountFor } from './access';
import { uiPort } from './client-driver';
import { sharedLayers } from './defaults';
import { OF_SCHEDULES, type RunOptions, runOptions } from './job-options';
import { file, workload, type WorkloadProps } from './props';
import { type Identity, resolve } from './resolve';
import { Submitter } from './submitter';
import { Workload } from './workload';

/** Props of `SparkApplication`. */
export interface SparkApplicationProps extends WorkloadProps, RunOptions {
  /** The jar or Python file: a path in the image, or a URI on a store. */
  readonly mainApplicationFile: string;
  /** The class to run from a jar. */
  readonly mainClass?: string;
  /**
   * The language.
   * @default 'Python' for a `.py` file, and else 'Scala'
   */
  readonly type?: 'Scala' | 'Java' | 'Python';
  /** The program's arguments, which arrive as typed. */
  readonly arguments?: readonly string[];
  /**
   * The name of its objects: at most 63 characters, or 43 with a schedule.
   * @default made from the construct's path
   */
  readonly name?: string;
  /**
   * When to run, as cron text.
   * @default once, when it is applied
   */
  readonly schedule?: string;
}

const shape = object<SparkApplicationProps>({
  ...workload,
  ...runOptions,
  mainApplicationFile: required(file),
  mainClass: textThat(
    "a class's full name",
    "'com.example.Ingest'",
    /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u,
  ),
  type: oneOf('Scala', 'Java', 'Python'),
  arguments: list(hidden(scalar)),
  name: dnsLabel,
  schedule: text,
});

const cleanUpReruns = rule(
  'clean-up-reruns',
  'error',
  "It deletes the job's object, which GitOps or the next apply then makes again, and the job writes its output twice.",
  'Leave it out: a finished job holds no CPU or memory. Acknowledge this if the manifest is applied only once.',
);
const NO_SCHEDULE = {
  why: 'The job has no schedule, so it would have no effect.',
  fix: 'Set schedule, or leave it out.',
};

/** A Spark job, run once or on a schedule, with its service account and permissions. */
export class SparkApplication extends Workload {
  constructor(scope: Construct, id: string, props: SparkApplicationProps) {
    super(scope, id, props);
    const shared = sharedLayers(this);
    const own = readProps(this, shape, props);
    if (!own) return;

    const layers = [...shared, { props: own }];
    const run: RunOptions = Object.assign({}, ...layers.map((layer) => layer.props));
    const { _renderer: renderer, _check } = run.submitter ?? Submitter.kubeflow();
    const identity: Identity = {
      kind: 'job',
      submitter: renderer.submitter,
      name: this.name,
      language: own.type ?? (own.mainApplicationFile.endsWith('.py') ? 'Python' : 'Scala'),
      mainFile: own.mainApplicationFile,
      mainClass: own.mainClass,
      arguments: own.arguments ?? [],
      schedule: own.schedule
        ? { cron: own.schedule.trim(), timeZone: run.timeZone, concurrency: run.concurrencyPolicy ?? 'Forbid' }
        : undefined,
    };
    const job = resolve<SparkApplicationProps>(
      this,
      identity,
      layers,
      renderer.contribute ? [renderer.contribute(identity)] : [],
    );
    if (!job) return;

    const idle = own.schedule ? [] : OF_SCHEDULES.filter((name) => own[name] !== undefined);
    const reruns = run.cleanUpAfter && !own.schedule && renderer.submitter !== 'apache';
    inspect(this, [
      _check,
      found(
        ...renderer.refuse(job),
        ...idle.map((name) => invalidProp(name, `${own[name]}`, NO_SCHEDULE)),
        ...(reruns ? [cleanUpReruns('cleanUpAfter', run.cleanUpAfter?.toHumanString())] : []),
      ),
    ]);

    const account = serviceAccountFor(job);
    networkPolicyFor(job, [uiPort(job)]);
    this._finish(job, account, renderer.head(job), () => renderer.render(job, account));
  }
}
