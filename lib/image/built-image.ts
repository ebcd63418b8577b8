import { type Needs, type Runtime, unique } from '../model';
import { CONNECTOR_NAMES } from '../spark';
import { type BuildContext, contextOf } from './context';
import { type Growing, SPARK_USER } from './image';
import { settingsIn, type SparkImageProps } from './props';
import { runtimeContext } from './runtime-context';

const itemsOf = (needs: Needs) => [...needs.connectors, ...needs.packages, ...(needs.python ? ['python'] : [])];

/** An image that starts from Spark's archive. `gainedAfterRead` has what each workload added too late. */
export function builtImage(folder: string, props: SparkImageProps, runtime: Runtime) {
  const { repository, hadoopVersion } = props;
  const gainedAfterRead: string[][] = [];
  let needs: Needs = { connectors: [], packages: [], python: false };
  // Its tag is a hash of every file, so it is kept until the image gains something.
  let context: BuildContext | undefined;

  const root: Growing = { wasRead: false, require: gain };
  function gain(more: Partial<Needs>): void {
    const had = itemsOf(needs);
    needs = {
      connectors: CONNECTOR_NAMES.filter((name) => needs.connectors.includes(name) || more.connectors?.includes(name)),
      packages: unique([...needs.packages, ...(more.packages ?? [])]).sort(),
      python: props.python ?? (needs.python || more.python === true),
    };
    const added = itemsOf(needs).filter((item) => !had.includes(item));
    if (added.length === 0) return;
    if (root.wasRead) gainedAfterRead.push(added);
    context = undefined;
  }
  gain(props);

  return {
    traits: { runtime, user: SPARK_USER, hasOwnJar: true, connectors: CONNECTOR_NAMES },
    repository,
    settings: settingsIn(props),
    root,
    gainedAfterRead,
    contents: () => ({ built: true, ...needs, java: runtime.java, hive: !hadoopVersion }),
    current: () => (context ??= contextOf(folder, repository, runtime.spark, runtimeContext(props, runtime, needs))),
  };
}
