import { unique } from '../model/data';
import type { ImageContents } from '../model/plan';
import type { Runtime } from '../model/runtime';
import type { ImageTraits, Needs } from '../model/workload';
import { CONNECTOR_NAMES } from '../spark/connectors';
import { type BuildContext, contextOf } from './context';
import { type Image, SPARK_USER } from './image';
import type { SparkImageProps } from './props';
import { runtimeContext } from './runtime-context';

const itemsOf = ({ connectors, packages, python }: Needs) => [
  ...connectors,
  ...packages,
  ...(python ? ['python'] : []),
];

/** An image that starts from Spark's archive, and gains what its workloads need. */
export class BuiltImage implements Image {
  readonly traits: ImageTraits;
  readonly repository: string;
  /** What each workload added after the reference was read. */
  readonly gainedAfterRead: string[][] = [];
  private needs: Needs = { connectors: [], packages: [], python: false };
  private wasRead = false;
  private named?: BuildContext;

  constructor(
    private readonly folder: string,
    private readonly props: SparkImageProps,
    runtime: Runtime,
  ) {
    this.traits = { runtime, user: SPARK_USER, hasOwnJar: true, connectors: CONNECTOR_NAMES };
    this.repository = props.repository;
    this.require(props);
  }

  require(more: Partial<Needs>): void {
    const { needs } = this;
    const next: Needs = {
      connectors: CONNECTOR_NAMES.filter((name) => needs.connectors.includes(name) || more.connectors?.includes(name)),
      packages: unique([...needs.packages, ...(more.packages ?? [])]).sort(),
      python: this.props.python ?? (needs.python || more.python === true),
    };
    const added = itemsOf(next).filter((item) => !itemsOf(needs).includes(item));
    if (added.length === 0) return;
    if (this.wasRead) this.gainedAfterRead.push(added);
    this.needs = next;
    this.named = undefined;
  }

  markRead(): void {
    this.wasRead = true;
  }

  contents(): ImageContents {
    const { javaVersion: java = this.traits.runtime.java, hadoopVersion } = this.props;
    return { built: true, ...this.needs, java, hive: !hadoopVersion };
  }

  reference(): string {
    return this.context().reference;
  }

  /** What must be built for it. Its tag is a hash of every file, so it is kept until the image gains something. */
  context(): BuildContext {
    const { folder, repository, props, needs } = this;
    const { runtime } = this.traits;
    this.named ??= contextOf(folder, repository, runtime.spark, runtimeContext(props, runtime, needs));
    return this.named;
  }
}
