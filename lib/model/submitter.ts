// What the other folders know of a submitter and of a queue. They read these fields, and compare no names.

/** How a submitter differs from spark-submit in a pod of our own, for which every flag is unset. */
export interface SubmitterTraits {
  /** That of its factory in `Submitter`, for messages. */
  readonly name: string;
  /** As the subject of a sentence. */
  readonly title: string;
  /** The label of a driver's pod that has its run's name. */
  readonly runLabel: string;
  /** An operator submits the job, so Spark makes the driver's pod, and looks for local files in the operator's. */
  readonly hasOperator?: boolean;
  /** The operator runs spark-submit itself, which fetches jars and packages there. */
  readonly fetchesDependencies?: boolean;
  /** It hands conf to Spark in a file, and not on a command line. */
  readonly passesConfInFile?: boolean;
  /** It picks the language by the spec, where spark-submit goes by the main file's name. */
  readonly goesByType?: boolean;
  /** It turns `spark.authenticate` on. */
  readonly authenticates?: boolean;
  /** It refuses conf keys that its own fields stand for. */
  readonly reservesKeys?: boolean;
  /** Its CRD has the schema of pod templates. */
  readonly validatesTemplates?: boolean;
  /** A job's name must be a DNS-1035 label. */
  readonly needsDnsLabel?: boolean;
  /** An edit does nothing to a job that has started. */
  readonly ignoresEdits?: boolean;
  /** It has no `suspend`. */
  readonly cannotSuspend?: boolean;
  /** Its clean-up removes a run's pods, and leaves the object. */
  readonly keepsObject?: boolean;
  /** With retries, it deletes the driver's pod as soon as that ends. */
  readonly retriesDeletePods?: boolean;
  /** Its object has the fields by which Kueue admits a job, and by which it makes Volcano's PodGroups. */
  readonly hasQueueFields?: boolean;
  /** The first Spark that it runs. */
  readonly oldestSpark?: string;
  /** The release of the operator that first has each of these. */
  readonly since?: Readonly<
    Record<'podTemplates' | 'timeZone' | 'dynamicAllocation' | 'suspend' | 'admission', string>
  >;
  /** Undefined if it has no schedules. */
  readonly schedules?: {
    /** The controller adds a suffix to this for the name of each run. */
    readonly longestName: number;
    /** It takes Go's ways to name a zone: `CRON_TZ=` in the schedule, and `Local`. */
    readonly hasGoZones?: boolean;
    /** It tells from the last run whether the next may start, so no history limit may be 0. */
    readonly needsLastRun?: boolean;
  };
}

/** How a batch scheduler takes a job. */
export interface QueueTraits {
  /** That of its factory in `Queue`, for messages. */
  readonly kind: string;
  /** The scheduler that places the pods. Undefined where it admits the job's object as a whole, by clearing `suspend`. */
  readonly schedulerName?: string;
  /** It keeps room for a job that has no pods. */
  readonly reservesWithoutPods?: boolean;
  /** It knows a driver's application by the pod's uid, and the executors' by Spark's id, so the two must agree. */
  readonly needsIdFromPod?: boolean;
}

/** What a `Queue` stands for. */
export interface QueueChoice extends QueueTraits {
  readonly name: string;
}
