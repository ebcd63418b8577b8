import {
  type Contribution,
  mapValues,
  nameOf,
  prefixed,
  type Runtime,
  type Settings,
  type StsRoute,
  textIn,
  type Uri,
  variableSuffix,
} from '../../model';
import * as is from '../../model/schema';
import { CLOUD, HADOOP, OURS } from '../../spark';
import { type Committers, Store, type StoreContext } from '../store';
import { chainOf } from './credentials';
import { urlOf } from './endpoints';
import { s3Options, type S3Options, type S3Props, undoing } from './options';
import { bucketNames } from './props';

const S3A = `${HADOOP}fs.s3a.`;

/** Gives a path on S3 the committer that `fs.s3a.committer.name` names. */
export const S3A_COMMITTERS = 'org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory';

/** What an `S3Storage` stands for. */
export class S3Store extends Store<S3Props> {
  readonly schemes: readonly string[] = ['s3a', 's3'];
  override readonly claims = this.props?.buckets?.length ? this.props.buckets : undefined;
  override readonly isEventuallyConsistent = this.props?.eventuallyConsistent === true;
  override readonly hasOtherWriters = this.props?.concurrentWriters === true;

  protected settings(props: S3Props, { runtime, stores, stsByHand }: StoreContext): Contribution[] {
    const others = stores.filter((store) => store instanceof S3Store).filter((store) => store !== this);
    const theirs = others.map((store) => store.optionsFor(runtime));
    // Keys for all buckets go under the usual names, for the program's own clients too, unless a store would find them.
    const hidesKeys = theirs.some(({ access }) => access.readsEnvironment);
    const suffix = this.claims ? variableSuffix(this.claims.join()) : 'OF_STORE';
    const own = s3Options(props, runtime, this.claims || hidesKeys ? `_${suffix}` : '', stsByHand);

    // A bucket inherits from the store for all buckets whatever it does not set.
    const catchAll = this.claims && others.find((store) => !store.claims);
    const inherited = catchAll && undoing(catchAll.optionsFor(runtime), props);
    const prefixes = this.claims?.map((bucket) => `${S3A}bucket.${bucket}.`) ?? [S3A];
    const scoped = (options: Settings): Settings =>
      Object.assign({}, ...prefixes.map((prefix) => prefixed(prefix, options)));

    const { env, accountAnnotations } = own.access;
    const sts = { runtime, own: stsRoute(own), others: theirs.map(stsRoute) };
    return [
      {
        origin: 'S3Storage',
        conf: scoped(own.asked),
        defaults: {
          ...scoped({ ...inherited, ...own.implied }),
          // The accelerator caches up to 2 GB for each bucket, on the heap and unknown to Spark's memory manager.
          [`${S3A}input.stream.type`]: runtime.analyticsByDefault ? 'classic' : undefined,
        },
        env,
        accountAnnotations,
        trust: props.caCertificate && [props.caCertificate],
        connectors: ['s3'],
        facts: [{ s3Credentials: { runtime, chain: chainOf(props.credentials) }, sts }],
      },
    ];
  }

  override committers({ runtime, stores, routed }: StoreContext): Committers {
    const { eventuallyConsistent, concurrentWriters } = this.props ?? {};
    const limits = stores.flatMap((store) =>
      store instanceof S3Store ? (store.props?.throttling?.maxConnections ?? []) : [],
    );
    const select = (name: string) => ({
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
      },
    });
    const magic = select('magic');
    const staging = { directory: select('directory'), partitioned: select('partitioned') };
    const file = { conf: { [`${S3A}committer.name`]: 'file' } };

    // Both magic and file find a task's files by listing.
    if (eventuallyConsistent) return staging;
    // Our protocol puts its own uploads in the place of a magic committer that nobody named.
    if (routed) return { magic, ...staging, file };
    // Without our protocol, writes to one table share the file committer's folder, and before Hadoop 3.4 magic's too.
    if (concurrentWriters) return runtime.magicIsolatesJobs ? { magic, ...staging } : staging;
    // The first write to end then discards the other's finished tasks under magic, where stock Spark keeps them.
    return runtime.magicIsolatesJobs ? { magic, ...staging, file } : { file, magic, ...staging };
  }

  /** Spark's own checkpoint writer renames, which on S3 is a copy that can be cut short. */
  override checkpointManager({ scheme }: Uri, { runtime, stores }: StoreContext) {
    if (!runtime.abortableCheckpoints) return undefined;
    // It also writes the list of a sink's files, and refuses every other store.
    const fits = stores.every((store) => store instanceof S3Store) && (scheme === 's3a' || runtime.s3aAnyScheme);
    return fits ? `${CLOUD}AbortableStreamBasedCheckpointFileManager` : undefined;
  }

  override beside(other: Store, { authority }: Uri): Store | undefined {
    if (this.hasEndpointOf(other as S3Store)) return undefined;
    const { value: buckets, facts } = is.readProps(bucketNames, [authority], `${this.label}.buckets`);
    return new S3Store({ label: this.label, value: { ...this.props, buckets }, facts });
  }

  override forEventLog(other: Store, runtime: Runtime): Contribution | undefined {
    if (other === this || !(other instanceof S3Store)) return undefined;
    const own = this.optionsFor(runtime, '_OF_EVENT_LOG');
    const theirs = other.optionsFor(runtime, '_OF_EVENT_LOG');
    // A pod's identity cannot be lent to another pod.
    if (!('access.key' in own.asked)) return undefined;
    if (this.hasEndpointOf(other) && identityOf(own) === identityOf(theirs)) return undefined;
    const options = { ...undoing(theirs, this.props ?? {}), ...own.implied, ...own.asked };
    return {
      origin: 'historyServer',
      defaults: {
        [`${HADOOP}fs.${EVENT_LOG_SCHEME}.impl`]: OURS.eventLog,
        ...prefixed(`${HADOOP}fs.${EVENT_LOG_SCHEME}.option.`, options),
      },
      env: own.access.env,
      trust: this.props?.caCertificate && [this.props.caCertificate],
    };
  }

  private hasEndpointOf(other: S3Store): boolean {
    return urlOf(this.props?.endpoint ?? '') === urlOf(other.props?.endpoint ?? '');
  }

  private optionsFor(runtime: Runtime, suffix = ''): S3Options {
    return s3Options(this.props ?? {}, runtime, suffix);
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

function stsRoute({ access, implied, usesSts }: S3Options): StsRoute {
  const variable = textIn(access.env?.AWS_ENDPOINT_URL_STS);
  return { variable, followsVariable: usesSts && !implied['assumed.role.sts.endpoint'] };
}
