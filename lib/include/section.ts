// Makes the constructs of one document of a spark.yaml.
import { dirname, isAbsolute, join } from 'node:path';
import { Construct } from 'constructs';
import { SparkDefaults } from '../constructs/defaults';
import { HistoryServer } from '../constructs/history-server';
import { acknowledge, locateWith, note } from '../constructs/inspection';
import { SparkImage } from '../constructs/parts/spark-image';
import { StagingVolume } from '../constructs/parts/staging-volume';
import type { Storage } from '../constructs/parts/storage';
import { SparkConnectServer, ThriftServer } from '../constructs/session-servers';
import { SparkApplication } from '../constructs/spark-application';
import { SparkWorkflow } from '../constructs/spark-workflow';
import { defined, type Fields, type Finding, mapValues, nearest } from '../model';
import { HADOOP } from '../spark';
import type { Choice } from './choices';
import type { DefaultsEntry, ImageEntry, WorkflowEntry } from './entries';
import { catalogOf, committerOf, queueOf, storageOf, submitterOf } from './parts';
import type { Section } from './read';

const PATH_PROPS = /^(files|requirements|\w+Project)$/;

/** The props under which a finding's place may stand. */
function spellingsOf({ at }: Finding): string[] {
  // Some props are spelt as their keys are, as `executor.memory` is.
  if (at.startsWith('spark.'))
    return [`sparkConf.${at}`, `hadoopConf.${at.slice(HADOOP.length)}`, at.slice('spark.'.length)];
  const byClass = at
    .replace(/^\w+Storage\b.*/, 'storage')
    .replace(/^Catalog\b.*/, 'catalogs')
    .replace(/^(Committer|Submitter|Queue)\b.*/, (_, name: string) => name.toLowerCase());
  return [byClass, `sparkConf.${at}`, at.replace(/^(driver|executor)\./, '')];
}

/** The constructs of one document. Each entry's id is its path in the file, as `jobs.orders`. */
export class SectionScope extends Construct {
  private readonly images = new Map<string, SparkImage | undefined>();
  private readonly stores = new Map<string, Storage>();
  private readonly volumes = new Map<string, StagingVolume>();
  private readonly jobs = new Map<string, SparkApplication>();
  private readonly servers = new Map<string, HistoryServer>();

  constructor(
    scope: Construct,
    id: string,
    private readonly file: string,
    private readonly section: Section,
  ) {
    super(scope, id);
    const { props, facts, lineOf } = section;
    locateWith(note(this, ...facts), ({ at }) => `${file}:${lineOf([at])}`);
    const { historyServer, acknowledge: ofDefaults = [], ...defaults } = props.defaults ?? {};
    acknowledge(this, ...(props.acknowledge ?? []), ...ofDefaults);

    for (const name in props.images) this.imageNamed(name);
    for (const [name, entry] of Object.entries(props.stagingVolumes ?? {})) {
      const { claim, ...options } = { claim: undefined, ...entry };
      const make = (id: string) =>
        claim
          ? StagingVolume.fromClaim(this, id, claim, options)
          : new StagingVolume(this, id, { name, ...options } as never);
      this.volumes.set(name, this.entry(`stagingVolumes.${name}`, {}, make));
    }
    // A history server takes the defaults, and the defaults may name it, so that prop follows in a layer of its own.
    if (Object.keys(defaults).length > 0) this.workload('defaults', defaults, SparkDefaults);
    for (const [name, entry] of Object.entries(props.historyServers ?? {}))
      this.servers.set(name, this.workload(`historyServers.${name}`, { name, ...entry }, HistoryServer));
    if (historyServer !== undefined)
      this.workload('defaults', { historyServer }, SparkDefaults, 'defaults.historyServer');

    const kinds = { connectServers: SparkConnectServer, thriftServers: ThriftServer };
    for (const [key, Kind] of Object.entries(kinds))
      for (const [name, entry] of Object.entries(props[key as keyof typeof kinds] ?? {}))
        this.workload<Construct>(`${key}.${name}`, { name, ...entry }, Kind);
    for (const [name, entry] of Object.entries(props.jobs ?? {}))
      this.jobs.set(name, this.workload(`jobs.${name}`, { name, ...entry }, SparkApplication));
    for (const [name, entry] of Object.entries(props.workflows ?? {}))
      this.workflow(`workflows.${name}`, { name, ...entry });
  }

  private workflow(path: string, entry: WorkflowEntry): void {
    const { acknowledge: ids, ...props } = entry;
    const steps = props.steps.flatMap(({ job, after = [] }, index) => {
      const named = (name: string, prop: string) =>
        this.lookUp(name, `${path}.steps[${index}].${prop}`, this.jobs, 'jobs') ?? [];
      const others = after.flatMap((name) => named(name, 'after'));
      return [named(job, 'job')].flat().map((found) => ({ job: found, after: others }));
    });
    if (steps.length === props.steps.length)
      this.entry(path, entry, (id) => new SparkWorkflow(this, id, { ...props, steps }));
  }

  private entry<T extends Construct>(
    path: string,
    { acknowledge: ids }: Pick<ImageEntry, 'acknowledge'>,
    make: (id: string) => T,
  ): T {
    const made = make(path);
    if (ids) acknowledge(made, ...ids);
    locateWith(made, (finding) => {
      const places = [path, 'defaults'].flatMap((owner) => spellingsOf(finding).map((at) => [owner, at]));
      return `${this.file}:${this.section.lineOf(...places)} (${path})`;
    });
    return made;
  }

  /** What a prop names in another section. An entry that is there but unusable has a finding of its own. */
  private lookUp<T>(name: string, at: string, among: ReadonlyMap<string, T>, sectionKey: string): T | undefined {
    const detail = nearest(name, among.keys(), 63) ?? `an entry of ${sectionKey}`;
    if (!among.has(name) && !this.section.hasErrorIn(`${sectionKey}.${name}`))
      note(this, { misuses: [{ cause: 'noSuchEntry', at, value: name, detail }] });
    return among.get(name);
  }

  private imageNamed(name: string): SparkImage | undefined {
    const entry = this.section.props.images?.[name];
    if (!entry || this.images.has(name)) return this.images.get(name);
    // A base that leads back here finds this, and no image.
    this.images.set(name, undefined);
    const path = `images.${name}`;
    const fromFile = (given: string) => (isAbsolute(given) ? given : join(dirname(this.file), given));
    const withPaths = (value: unknown) => (Array.isArray(value) ? value.map(fromFile) : fromFile(value as string));
    const { acknowledge: ids, reference, base, ...rest } = entry as Fields & { reference?: string; base?: string };
    const props: Fields = mapValues(rest, (value, key) => (PATH_PROPS.test(key) ? withPaths(value) : value));

    const under = base === undefined ? undefined : this.imageNamed(base);
    if (base !== undefined && !under) {
      if (!this.section.hasErrorIn(`images.${base}`))
        note(this, {
          misuses: [
            {
              cause: 'noSuchEntry',
              at: `${path}.base`,
              value: base,
              detail: 'an entry of images that has Spark in it',
            },
          ],
        });
      return undefined;
    }
    const make = (id: string) =>
      reference
        ? SparkImage.fromRegistry(this, id, reference, props as never)
        : new SparkImage(this, id, defined({ ...props, base: under }) as never);
    return this.images.set(name, this.entry(path, entry, make)).get(name);
  }

  /** Equal stores are one, as a constant in code would be. */
  private storeFor(choice: Choice): Storage {
    const key = JSON.stringify(choice);
    return this.stores.get(key) ?? (this.stores.set(key, storageOf(this, choice)).get(key) as Storage);
  }

  private workload<T extends Construct>(
    path: string,
    entry: DefaultsEntry & { name?: string },
    Kind: new (scope: Construct, id: string, props: never) => T,
    id = path,
  ): T {
    const { acknowledge: ids, image, storage, catalogs, committer, historyServer, submitter, queue, ...plain } = entry;
    const stagingOf = (name: string) => this.lookUp(name, `${path}.committer`, this.volumes, 'stagingVolumes');
    const instances = {
      image: image && (this.lookUp(image, `${path}.image`, this.images, 'images') ?? SparkImage._unusable(this)),
      storage: storage?.map((choice) => this.storeFor(choice)),
      catalogs: catalogs?.map(catalogOf),
      committer: committer && committerOf(committer, stagingOf),
      historyServer:
        historyServer && this.lookUp(historyServer, `${path}.historyServer`, this.servers, 'historyServers'),
      submitter: submitter && submitterOf(submitter),
      queue: queue && queueOf(queue),
    };
    return this.entry(path, entry, () => new Kind(this, id, { ...plain, ...defined<unknown>(instances) } as never));
  }
}
