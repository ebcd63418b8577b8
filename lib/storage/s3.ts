import { CLOUD, OURS } from '../core/classes';
import { type Contribution, HADOOP, type Settings } from '../core/contribution';
import { mapValues, prefixed } from '../core/data';
import { digest } from '../core/digest';
import { type Problem, rule } from '../core/findings';
import { found } from '../core/inspection';
import { nameOf } from '../core/references';
import { derive, hasToken } from '../core/tokens';
import type { Uri } from '../core/uri';
import type { Runtime } from '../core/versions';
import { urlOf } from './s3-endpoints';
import { type S3Options, s3Options, undoing } from './s3-options';
import { type S3StorageProps, s3StorageProps } from './s3-props';
import { type Committers, Storage, type StoreContext } from './storage';

const S3A = `${HADOOP}fs.s3a.`;

/** Gives a path on S3 the committer that `fs.s3a.committer.name` names. */
export const S3A_COMMITTERS = 'org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory';

const stsUnreachable = rule(
  'sts-unreachable',
  'error',
  "The role must be asked of the store's own endpoint, but {reason}.",
  'Reach the store by https on port 443, or give it keys in place of the role.',
);

/** Amazon S3, or any store with its API, for `s3a://` and `s3://`. */
export class S3Storage extends Storage<S3StorageProps> {
  /** @internal */
  readonly _schemes: readonly string[] = ['s3a', 's3'];
  /** @internal */
  readonly _claims = this._props?.buckets?.length ? this._props.buckets : undefined;

  constructor(props: S3StorageProps = {}) {
    super('S3Storage', s3StorageProps, props);
  }

  /** @internal */
  override get _listingsLag(): boolean {
    return this._props?.eventuallyConsistent === true;
  }

  /** @internal */
  protected _settings(props: S3StorageProps, { runtime, stores, stsByHand }: StoreContext): Contribution[] {
    const others = stores.filter((store) => store instanceof S3Storage).filter((store) => store !== this);
    const theirs = others.map((store) => store._options(runtime));
    // Keys for all buckets go under the usual names, for the program's own clients too, unless a store would find them.
    const hidesKeys = theirs.some(({ access }) => access.readsEnvironment);
    const suffix = this._claims ? derive(this._claims, (buckets) => digest(buckets.join()).toUpperCase()) : 'OF_STORE';
    const own = s3Options(props, runtime, this._claims || hidesKeys ? `_${suffix}` : '', stsByHand);

    // A bucket inherits from the store for all buckets whatever it does not set.
    const catchAll = this._claims && others.find((store) => !store._claims);
    const inherited = catchAll && undoing(catchAll._options(runtime), props);
    const prefixes = this._claims?.map((bucket) => `${S3A}bucket.${bucket}.`) ?? [S3A];
    const scoped = (options: Settings): Settings =>
      Object.assign({}, ...prefixes.map((prefix) => prefixed(prefix, options)));

    const { env, accountAnnotations, checks = [] } = own.access;
    return [
      {
        origin: 'S3Storage',
        conf: scoped(own.asked),
        defaults: scoped({ ...inherited, ...own.implied }),
        env,
        accountAnnotations,
        trust: props.caCertificate && [props.caCertificate],
        connectors: ['s3'],
        checks: [...checks, found(...stsProblems(own, theirs, runtime))],
      },
    ];
  }

  /** @internal */
  override _committers({ runtime, stores, routed }: StoreContext): Committers {
    const { eventuallyConsistent, concurrentWriters } = this._props ?? {};
    const limits = stores.flatMap((store) =>
      store instanceof S3Storage ? (store._props?.throttling?.maxConnections ?? []) : [],
    );
    const select = (name: string, tuning: Settings = {}) => ({
      conf: {
        [`${HADOOP}mapreduce.outputcommitter.factory.scheme.s3a`]: S3A_COMMITTERS,
        [`${S3A}committer.name`]: name,
        [`${S3A}committer.magic.enabled`]: name === 'magic',
        [`${S3A}committer.abort.pending.uploads`]: concurrentWriters ? false : undefined,
      },
      defaults: {
        [`${S3A}committer.threads`]: Math.min(32, ...limits.map((limit) => Math.floor(limit / 4))),
        // Hadoop aborts the uploads of every write to the same table. Our protocol aborts a write's own.
        [`${S3A}committer.abort.pending.uploads`]: routed ? undefined : false,
        ...tuning,
      },
    });
    const inMemory = { [`${S3A}committer.magic.track.commits.in.memory.enabled`]: runtime.magicInMemory || undefined };
    const magic = select('magic', inMemory);
    const staging = { directory: select('directory'), partitioned: select('partitioned') };
    const file = { conf: { [`${S3A}committer.name`]: 'file' } };

    // Both magic and file find a task's files by listing.
    if (eventuallyConsistent) return staging;
    if (routed) return { magic, ...staging, file };
    // Without our protocol, writes to one table share the file committer's folder, and before Hadoop 3.4 magic's too.
    if (concurrentWriters) return runtime.magicIsolatesJobs ? { magic, ...staging } : staging;
    // The first write to end then discards the other's finished tasks under magic, where stock Spark keeps them.
    return runtime.magicIsolatesJobs ? { magic, ...staging, file } : { file, magic, ...staging };
  }

  /** @internal Spark's own checkpoint writer renames, which on S3 is a copy that can be cut short. */
  override _checkpointManager({ scheme }: Uri, { runtime, stores }: StoreContext, hasOwnJar: boolean) {
    if (!runtime.abortableCheckpoints) return undefined;
    if (hasOwnJar) return OURS.checkpoints;
    // It also writes the list of a sink's files, and refuses every other store.
    const fits = stores.every((store) => store instanceof S3Storage) && (scheme === 's3a' || runtime.s3aAnyScheme);
    return fits ? `${CLOUD}AbortableStreamBasedCheckpointFileManager` : undefined;
  }

  /** @internal */
  override _beside(other: Storage, { authority }: Uri): Storage | undefined {
    return this._hasEndpointOf(other as S3Storage)
      ? undefined
      : new S3Storage({ ...this._props, buckets: [authority] });
  }

  /** @internal */
  override _forEventLog(other: Storage, runtime: Runtime): Contribution | undefined {
    if (other === this || !(other instanceof S3Storage)) return undefined;
    const [own, theirs] = [this._options(runtime, '_OF_EVENT_LOG'), other._options(runtime, '_OF_EVENT_LOG')];
    // A pod's identity cannot be lent to another pod.
    if (!('access.key' in own.asked)) return undefined;
    if (this._hasEndpointOf(other) && identityOf(own) === identityOf(theirs)) return undefined;
    const options = { ...undoing(theirs, this._props ?? {}), ...own.implied, ...own.asked };
    return {
      origin: 'historyServer',
      defaults: {
        [`${HADOOP}fs.${EVENT_LOG_SCHEME}.impl`]: OURS.eventLog,
        ...prefixed(`${HADOOP}fs.${EVENT_LOG_SCHEME}.option.`, options),
      },
      env: own.access.env,
      trust: this._props?.caCertificate && [this._props.caCertificate],
    };
  }

  private _hasEndpointOf(other: S3Storage): boolean {
    return urlOf(this._props?.endpoint ?? '') === urlOf(other._props?.endpoint ?? '');
  }

  private _options(runtime: Runtime, suffix = ''): S3Options {
    return s3Options(this._props ?? {}, runtime, suffix);
  }
}

/** The scheme under which the library's own jar reaches an event log with the history server's settings. */
export const EVENT_LOG_SCHEME = 's3a-log';

/** Equal for two stores that sign alike, even if their credentials are two constructs. */
function identityOf({ asked, access }: S3Options): string {
  const keys = mapValues(access.env, (value) =>
    typeof value === 'object' && 'secret' in value ? [nameOf(value.secret), value.key] : undefined,
  );
  return JSON.stringify([asked['assumed.role.arn'], keys]);
}

function stsProblems(own: S3Options, others: readonly S3Options[], runtime: Runtime): Problem[] {
  const variableOf = ({ access }: S3Options) => access.env?.AWS_ENDPOINT_URL_STS;
  const url = variableOf(own);
  if (typeof url !== 'string' || hasToken(url)) return [];
  const refuse = (reason: string) => [stsUnreachable('S3Storage.endpoint', url, { reason })];
  if (!runtime.stsVariable) return refuse(`Spark ${runtime.line} reaches STS by https only`);
  const redirected = (other: S3Options) =>
    other.usesSts && !other.implied['assumed.role.sts.endpoint'] && variableOf(other) !== url;
  return others.some(redirected)
    ? refuse('this URL can be set for a whole pod only, and another store needs its own')
    : [];
}
