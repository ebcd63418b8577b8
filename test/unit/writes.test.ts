// The conf that decides how a write is committed. test/cluster/writes.test.ts shows what it does.
import { Size } from 'cdk8s';
import * as lib from '../../lib';
import { ownSources } from '../../lib/image/own-jar';
import { OURS } from '../../lib/spark/classes';
import { runtimeOf } from '../../lib/spark/versions';
import { built, confOf, declared, job, ofKind, synth } from '../support/synth';

const { Committer, GcsStorage, S3Storage, SparkImage, VolumeStorage } = lib;
const PROTOCOL = 'spark.sql.sources.commitProtocolClass';
const WAREHOUSE = 'spark.sql.warehouse.dir';
const MANAGER = 'spark.sql.streaming.checkpointFileManagerClass';
const volume = new VolumeStorage({ claim: 'shared', path: '/mnt/shared' });
const elsewhere = (sparkVersion, props = {}) =>
  confOf(
    (chart) => ({
      image: declared(chart, { sparkVersion, connectors: ['s3', 'gcs'] }),
      ...(typeof props === 'function' ? props(chart) : props),
    }),
    'file-committer-on-s3',
    'overwrite-renames',
    'store-not-listed',
  );

test('every class of ours that conf names has a source file', () => {
  const sources = ownSources();
  expect(Object.values(OURS).filter((name) => !sources[`jvm/src/main/java/${name.replaceAll('.', '/')}.java`])).toEqual(
    [],
  );
});

test.each(['4.0.2', '4.1.4', '4.3.0'])(
  "Spark %s: the magic committer needs no setting that an executor's file system could lack",
  (sparkVersion) => {
    const onBuilt = confOf((chart) => ({ image: built(chart, { sparkVersion }), committer: Committer.magic() }));
    for (const conf of [onBuilt, elsewhere(sparkVersion)]) {
      expect(conf['fs.s3a.committer.name']).toBe('magic');
      expect(Object.keys(conf).filter((key) => key.includes('in.memory'))).toEqual([]);
    }
  },
);

describe('an image that is built here', () => {
  test.each([[[]], [[volume]], [[new S3Storage()]]])('has our protocol, whatever its stores', (storage) => {
    expect(confOf({ storage })[PROTOCOL]).toBe(OURS.protocol);
  });

  test('keeps the magic committer when it overwrites partitions, which by default it does not', () => {
    expect(confOf({ overwritePartitions: true })).toMatchObject({
      'spark.sql.sources.partitionOverwriteMode': 'dynamic',
      'fs.s3a.committer.name': 'magic',
      [PROTOCOL]: OURS.protocol,
    });
    expect(confOf({})['spark.sql.sources.partitionOverwriteMode']).toBeUndefined();
  });

  test("tells our jar when the user names one of Hadoop's committers", () => {
    const named = (props) => confOf(props)['sparkconstructs.committer.named'];
    const asks = [{}, { committer: Committer.magic() }, { hadoopConf: { 'fs.s3a.committer.name': 'magic' } }];
    expect(asks.map(named)).toEqual([undefined, 'magic', 'magic']);
    expect(confOf({})['mapreduce.outputcommitter.factory.class']).toBe(OURS.defaultCommitters);
  });

  test("leaves Spark's binding to one who names it", () => {
    const binding = 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol';
    expect(confOf({ committer: Committer.magic(), sparkConf: { [PROTOCOL]: binding } })).toMatchObject({
      [PROTOCOL]: binding,
      'spark.sql.parquet.output.committer.class': expect.stringMatching(/BindingParquetOutputCommitter$/),
    });
  });

  test('an application image on top of one made elsewhere counts as one', () => {
    const image = (chart) => new SparkImage(chart, 'App', { base: declared(chart), repository: 'example.com/app' });
    expect(confOf((chart) => ({ image: image(chart) }))[PROTOCOL]).toBe(OURS.protocol);
  });
});

describe('an image made elsewhere', () => {
  const FAULTY = ['3.4.0', '3.4.3', '3.5.8', '4.0.2', '4.1.1', '4.1.3', '4.2.0'];

  test('the table knows which patches keep old rows', () => {
    const verdicts = (versions) => [...new Set(versions.map((version) => runtimeOf(version).bindingOverwrite))];
    expect(verdicts(FAULTY)).toEqual(['keeps old rows']);
    expect(verdicts(['3.5.10', '3.5.11', '4.1.4', '4.1.4-vendor.1', '4.2.1', '4.3.0'])).toEqual(['right']);
    expect(verdicts(['3.2.1', '3.3.4'])).toEqual(['refuses']);
  });

  test.each(FAULTY)("Spark %s never gets the binding's protocol, from us or by itself", (sparkVersion) => {
    const lagging = (chart) => ({
      storage: [new S3Storage({ eventuallyConsistent: true }), volume],
      committer: Committer.directory({ staging: lib.StagingVolume.fromClaim(chart, 'Staging', 'staging') }),
    });
    const stores = [[], [volume], [new GcsStorage()], [new S3Storage(), volume]];
    for (const props of [...stores.map((storage) => ({ storage })), lagging]) {
      const conf = elsewhere(sparkVersion, props);
      const bindsItself =
        runtimeOf(sparkVersion).bindsMagicItself && conf['fs.s3a.committer.magic.enabled'] !== 'false';
      expect(conf[PROTOCOL] ?? (bindsItself ? 'bound' : 'unbound')).toMatch(
        /^unbound$|SQLHadoopMapReduceCommitProtocol$/,
      );
    }
  });

  test('names no class of ours', () => {
    const conf = elsewhere('4.1.4', { checkpointLocation: 's3a://lake/checkpoints' });
    expect(JSON.stringify(conf)).not.toContain('sparkconstructs');
  });

  test("gets a committer that leaves other writes' work alone", () => {
    expect(elsewhere('4.1.4', { storage: [new S3Storage(), new GcsStorage()] })).toMatchObject({
      'fs.s3a.committer.name': 'magic',
      'fs.s3a.committer.abort.pending.uploads': 'false',
      'mapreduce.fileoutputcommitter.cleanup.skipped': 'true',
    });
    expect(elsewhere('3.5.10')['fs.s3a.committer.name']).toBe('file');
    expect(elsewhere('3.5.10', { committer: Committer.magic() })['fs.s3a.committer.name']).toBe('magic');
  });

  test('is refused file paths only where no folder can be shared', () => {
    const factory = (props) => elsewhere('4.1.4', props)['mapreduce.outputcommitter.factory.scheme.file'];
    const sharing = [
      { storage: [volume] },
      { mounts: { '/data': { claim: 'data' } } },
      { executor: { mounts: { '/data': { volume: { nfs: { server: 'nfs', path: '/' } } } } } },
      { podTemplate: { spec: {} } },
    ];
    expect(factory({ mounts: { '/keys': { secret: 'keys' } } })).toContain('own.disk');
    expect(sharing.map(factory)).toEqual(sharing.map(() => undefined));
  });
});

test('checkpoints on S3 get a writer that does not rename, unless it would refuse a sink', () => {
  const checkpointLocation = 's3a://lake/c';
  // A program may name its checkpoint in code, so a built image always has ours.
  expect(confOf({})[MANAGER]).toBe(OURS.checkpoints);
  expect(elsewhere('4.1.4', { checkpointLocation })[MANAGER]).toContain('Abortable');
  expect([
    elsewhere('4.1.4')[MANAGER],
    elsewhere('4.1.4', { checkpointLocation: 'gs://lake/c' })[MANAGER],
    elsewhere('4.1.4', { checkpointLocation, storage: [new S3Storage(), volume] })[MANAGER],
    elsewhere('3.5.10', { checkpointLocation: 's3://lake/c' })[MANAGER],
  ]).toEqual([undefined, undefined, undefined, undefined]);
});

describe('s3://', () => {
  const FACTORY = 'mapreduce.outputcommitter.factory.scheme.s3';

  test('has the file system and the committers of s3a://, and brings the connector', () => {
    const conf = confOf({ storage: [], arguments: ['s3://lake/in'] }, 'store-not-listed');
    expect(conf['fs.s3.impl']).toMatch(/\.S3AFileSystem$/);
    expect(conf[FACTORY]).toBe(conf[`${FACTORY}a`]);
  });

  test("is left to a vendor's own file system", () => {
    const conf = confOf({ hadoopConf: { 'fs.s3.impl': 'com.example.Own' }, arguments: ['s3://lake/in'] });
    expect([conf['fs.s3.impl'], conf[FACTORY]]).toEqual(['com.example.Own', undefined]);
  });
});

describe('tables', () => {
  test("by default a job has no warehouse, unless Hive's key names one", () => {
    expect([confOf({})[WAREHOUSE], elsewhere('4.1.4')[WAREHOUSE]]).toEqual([
      'set-the-warehouse-prop:/tables',
      'file:/set-the-warehouse-prop',
    ]);
    expect(confOf({ hadoopConf: { 'hive.metastore.warehouse.dir': 's3a://lake/w' } })[WAREHOUSE]).toBeUndefined();
    expect(confOf({})['spark.sql.catalogImplementation']).toBeUndefined();
  });

  test('SparkDefaults gives both props to jobs and session servers, and none to a history server', () => {
    const objects = synth((chart) => {
      new lib.SparkDefaults(chart, 'Defaults', {
        image: built(chart),
        storage: [new S3Storage()],
        warehouse: 's3a://lake/warehouse',
        metastore: { uri: 'thrift://metastore:9083' },
      });
      job()(chart);
      new lib.ThriftServer(chart, 'Thrift', { name: 'thrift', password: { secret: 'sql', key: 'password' } });
      new lib.HistoryServer(chart, 'History', { name: 'history', logDirectory: 's3a://lake/events' });
    });
    const holding = (text) =>
      objects.filter((object) => JSON.stringify(object).includes(text)).map(({ metadata }) => metadata.name);
    expect([holding('s3a://lake/warehouse'), holding('thrift://metastore:9083')]).toEqual([
      ['job', 'thrift'],
      ['job', 'thrift'],
    ]);
  });

  test("a job's own metastore is a claim of its name, which only the driver mounts", () => {
    const objects = synth(job({ metastore: { size: Size.gibibytes(1) } }));
    const { driver, executor } = ofKind(objects, 'SparkApplication').spec;
    const claimsOf = ({ template }) =>
      template.spec.volumes.flatMap((each) => each.persistentVolumeClaim?.claimName ?? []);
    expect(ofKind(objects, 'PersistentVolumeClaim').metadata.name).toBe('job');
    expect([claimsOf(driver), claimsOf(executor)]).toEqual([['job'], []]);
  });
});
