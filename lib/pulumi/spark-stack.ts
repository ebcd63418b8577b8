import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as pulumi from '@pulumi/pulumi';
import { ApiObject, App, Chart, Duration } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { objectsUnder, plainOf } from '../cdk8s/objects';
import { HistoryServer } from '../constructs/history-server';
import { note } from '../constructs/inspection';
import { contextsOf, SparkImage } from '../constructs/parts/spark-image';
import { SessionServer } from '../constructs/session-servers';
import { SparkApplication, WAITS_FOR_JOBS } from '../constructs/spark-application';
import { buildImages } from '../image/build';
import { type BuildContext, writeContexts } from '../image/context';
import { BuildOptions } from '../image/props';
import { mapValues, RESOLVES_TOKENS, type Strings } from '../model';
import * as is from '../model/schema';
import { seconds } from '../model/units';
import { checkWhenKnown } from './late-checks';
import { type Entry, prerequisites } from './order';
import { writeOutdir } from './outdir';
import { asString, whenKnown } from './outputs';
import { register } from './resources';

const asText = (given: unknown) => (typeof given === 'string' ? given : asString(given as pulumi.Input<string>));

const declared = {
  /**
   * The namespace of the objects. It is not created.
   * @default the provider's
   */
  namespace: is.prepared<pulumi.Input<string>>(asText, is.text),
  /** Labels for every object. */
  labels: is.labels,
  /** Makes the constructs, at once. An Output goes in as `asString(output)`. */
  define: is.required(
    is.inCode<(chart: Chart) => unknown>('a function', '(chart) => { … }', (given) => typeof given === 'function'),
  ),
  /**
   * Builds and pushes the images that the registry lacks, before any object. A preview builds nothing.
   * @default false
   */
  buildImages: is.either<boolean | BuildOptions>(is.flag, BuildOptions),
  /**
   * A folder to write to, in a preview too: the build contexts for `spark-constructs build`, the objects without their
   * secrets for `spark-constructs plan`, and the templates of jobs on demand.
   * @default none are kept
   */
  outdir: is.text,
  /**
   * Waits for each job that runs once and ends, for an hour or the time given, and fails if the job does.
   * @default false
   */
  waitForJobs: is.either<boolean | Duration | string>(is.duration, is.flag),
};

/** Arguments of `SparkStack`. */
export interface SparkStackArgs extends is.Props<typeof declared> {}
/** That of its object, or for a job on demand the one that `spark-constructs run` takes. */
const nameOf = (job: SparkApplication) => (ApiObject.of(job).kind === 'ConfigMap' ? job.name : ApiObject.of(job).name);

/** The same constructs and checks as under cdk8s, with each object a Pulumi resource of its own. */
export class SparkStack extends pulumi.ComponentResource {
  /** Each image's reference, by its construct's path in the chart. */
  readonly images: pulumi.Output<Strings>;
  /** Each job's name, by its path. */
  readonly jobs: pulumi.Output<Strings>;
  /** The address of each history, Connect and Thrift server, by its path. */
  readonly urls: pulumi.Output<Strings>;

  constructor(name: string, args: SparkStackArgs, options: pulumi.ComponentResourceOptions = {}) {
    // Arguments would be stored in the state, in plain text.
    super('spark-constructs:index:SparkStack', name, {}, options);

    const { value: read, facts } = is.readProps(is.object<SparkStackArgs>(declared), args, 'SparkStack');
    const app = new App({ outdir: read?.outdir });
    app.node.setContext(RESOLVES_TOKENS, true);
    app.node.setContext(WAITS_FOR_JOBS, Boolean(read?.waitForJobs));
    const chart = new Chart(app, name, { namespace: read?.namespace as string | undefined, labels: read?.labels });
    note(chart, facts);
    if (read?.define(chart) instanceof Promise) {
      throw new pulumi.RunError(
        `${name}: define must not be async. Await before the stack, or pass the promise to asString().`,
      );
    }
    const constructs = app.node.findAll();
    const errors = constructs.flatMap(({ node }) => node.validate());
    if (errors.length > 0 || !read) throw new pulumi.RunError(errors.join('\n'));

    const checked = checkWhenKnown(app);
    const ready =
      read.buildImages || read.outdir
        ? pulumi.all([whenKnown(contextsOf(app)), checked]).apply(([contexts]) => this.prepare(contexts, read))
        : checked;
    const entries = objectsUnder(app).map((object) => ({ object, json: plainOf(object) }));
    if (read.outdir) void writeOutdir(read.outdir, chart, entries, Boolean(read.buildImages));
    const wait = read.waitForJobs === true ? Duration.hours(1) : read.waitForJobs || undefined;
    this.registerAll(
      entries,
      [options.dependsOn ?? [], ready?.apply(() => []) ?? []],
      wait ? seconds(wait) : undefined,
    );

    const inChart = Object.fromEntries(
      constructs.map((made) => [made.node.path.slice(chart.node.path.length + 1), made]),
    );
    const byPath = (pick: (construct: IConstruct) => string | undefined) =>
      whenKnown<Strings>(mapValues(inChart, pick));
    this.images = byPath((made) => (made instanceof SparkImage ? made.reference : undefined));
    this.jobs = byPath((made) => (made instanceof SparkApplication ? nameOf(made) : undefined));
    this.urls = byPath((made) =>
      made instanceof HistoryServer || made instanceof SessionServer ? made.url : undefined,
    );
    this.registerOutputs({ images: this.images, jobs: this.jobs, urls: this.urls });
  }

  private registerAll(entries: readonly Entry[], first: unknown[], timeoutSeconds: number | undefined): void {
    const before = prerequisites(entries);
    const resources = new Map<Entry, pulumi.Resource | undefined>();
    const resourceOf = (entry: Entry): pulumi.Resource => {
      const known = resources.get(entry);
      if (known) return known;
      const circle = `${entry.object.node.path} depends on something that depends on it. Remove an addDependency().`;
      if (resources.has(entry)) throw new pulumi.RunError(circle);
      resources.set(entry, undefined);
      // Pulumi flattens nested lists and Outputs here, and goes on past an unknown one.
      const dependsOn = [...first, ...before(entry).map(resourceOf)] as pulumi.Resource[];
      const { scope } = entry.object.node;
      const isEndless = scope instanceof SparkApplication && scope._isEndless;
      const resource = register(entry, { parent: this, dependsOn }, isEndless ? undefined : timeoutSeconds);
      resources.set(entry, resource);
      return resource;
    };
    entries.forEach(resourceOf);
  }

  private async prepare(contexts: BuildContext[], { outdir, buildImages: build }: SparkStackArgs): Promise<void> {
    const builds = build && !pulumi.runtime.isDryRun() && contexts.length > 0;
    if (!builds && !outdir) return;
    const folder = outdir ?? mkdtempSync(join(tmpdir(), 'spark-constructs-'));
    try {
      writeContexts(folder, contexts);
      const show = (text: string) => void pulumi.log.info(text.trim().split('\n').at(-1) ?? '', this, undefined, true);
      if (builds) await buildImages(folder, { ...(build === true ? {} : build), push: true }, show);
    } finally {
      if (!outdir) rmSync(folder, { recursive: true, force: true });
    }
  }
}
