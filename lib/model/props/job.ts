import * as is from '../schema';

const runId = is.textThat('at most 20 lower-case letters, digits and "-"', "'2026-01-31'", /^[-a-z0-9]{0,19}[a-z0-9]$/);
const CLASS_NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

const policy = {
  /**
   * How often a run that fails, or whose driver is evicted, is started again. Give a streaming job `'always'`.
   * @default 0
   */
  retries: is.either<number | 'always'>(is.whole(0, undefined, ", or 'always'"), is.oneOf('always')),
  /**
   * The wait before a retry. Kubeflow multiplies it by the number of the attempt. A Job has Kubernetes' own backoff.
   * @default 10 seconds under Kubeflow, and 30 under the Apache operator
   */
  retryInterval: is.timeLimit,
  /**
   * How long each attempt may take, before it is ended as failed. A job with `retries: 'always'` takes no shared one.
   * @default no bound
   */
  timeout: is.timeLimit,
  /**
   * Holds the job, or the runs of its schedule, back.
   * @default false
   */
  suspend: is.flag,
  /** Change it to run a finished job again. Lower-case letters, digits and "-". */
  runId: is.unquoted(runId),
  /**
   * How long after its end a run is removed, with its pods: its time to live (TTL).
   * @default they stay with the job, or until a history limit drops the run
   */
  cleanUpAfter: is.duration,
  /**
   * The time zone of the schedule, and of `today` and `yesterday`, as `Europe/Paris`.
   * @default UTC for a job with a date parameter, and else the controller's
   */
  timeZone: is.text,
  /**
   * What happens when a run is due, or `spark-constructs run` asks for one, and the last has not ended.
   * @default 'Forbid', since two runs would write to one place
   */
  concurrencyPolicy: is.oneOf('Forbid', 'Allow', 'Replace'),
  /**
   * How many successful runs of a schedule, or of `spark-constructs run`, are kept.
   * @default 3
   */
  successfulRunHistoryLimit: is.whole(0),
  /**
   * How many failed runs of a schedule, or of `spark-constructs run`, are kept.
   * @default 3
   */
  failedRunHistoryLimit: is.whole(0),
};

/** When a job runs, and runs again. */
export interface RunPolicy extends is.Props<typeof policy> {}
export const RunPolicy = is.object<RunPolicy>(policy);

const parameter = {
  /**
   * What a value must be. A date is `2026-01-31`, `today` or `yesterday`.
   * @default 'text'
   */
  type: is.oneOf('text', 'number', 'date'),
  /** Its value for a run that is given none. Without one, the parameter is required. */
  default: is.either<string | number>(is.hidden(is.scalar)),
};

/** One input of a job or a workflow. */
export interface ParameterOptions extends is.Props<typeof parameter> {}
export const ParameterOptions = is.object<ParameterOptions>(parameter);

/** Parameters by name. */
export const parameters = is.map(
  ParameterOptions,
  is.textThat('letters, digits and "_", starting with a letter', "'day'", /^[a-zA-Z]\w*$/),
);

const main = {
  /** The jar, Python or SQL file: a path in the image, or a URI on a store. `spark-internal` runs a class that Spark has. */
  mainApplicationFile: is.required(is.either<string>(is.file, is.oneOf('spark-internal'))),
  /** The class to run from a jar. */
  mainClass: is.textThat("a class's full name", "'com.example.Ingest'", CLASS_NAME),
  /**
   * The language.
   * @default 'Python' for a `.py` file, and else 'Scala'
   */
  type: is.oneOf('Scala', 'Java', 'Python'),
  /** The program's arguments, which arrive as typed, with its `parameters` filled in. */
  arguments: is.list(is.hidden(is.scalar)),
  /** Its inputs by name. `{{ name }}` in `arguments` and `env` stands for one, and so does `:name` in a SQL file. */
  parameters,
  /**
   * The name of its objects: at most 63 characters, or 43 with a schedule.
   * @default made from the construct's path
   */
  name: is.dnsLabel,
  /**
   * When to run, as cron text.
   * @default once, when it is applied
   */
  schedule: is.text,
  /**
   * Applying it runs nothing. `spark-constructs run` starts it, as does an orchestrator from the template that synth writes.
   * @default false
   */
  onDemand: is.flag,
};

/** What a job runs. */
export interface Program extends is.Props<typeof main> {}
export const Program = is.object<Program>(main);
