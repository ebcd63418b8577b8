// What goes into Spark's pods. test/matrix/pods.test.ts runs them.
import { ApiObject, Duration, JsonPatch, Size } from 'cdk8s';
import { SparkDefaults, Submitter } from '../../lib';
import { plain } from '../support/cases';
import { built, declared, driverConfOf, envOf, idsOf, job, podsOf, synth } from '../support/synth';

const sparkOf = ({ spec }) => spec.containers[0];
const mountsOf = (pod) => Object.fromEntries(sparkOf(pod).volumeMounts.map(({ name, mountPath }) => [mountPath, name]));
const volumeAt = (pod, path) => pod.spec.volumes.find(({ name }) => name === mountsOf(pod)[path]);

describe.each(['kubeflow', 'sparkSubmit', 'apache'])('under %s', (name) => {
  const submitter = Submitter[name]();
  const pods = (props) => podsOf({ submitter, ...props });
  const conf = (props) => driverConfOf({ submitter, ...props });

  test("by default the pods have the image's uid, and leave pulls, grace and devices to Kubernetes", () => {
    for (const pod of pods({})) {
      expect(pod.spec.securityContext).toMatchObject({ runAsUser: 185, runAsGroup: 185, fsGroup: 185 });
      expect(JSON.stringify(pod)).not.toMatch(/imagePullPolicy|terminationGrace|gpu|workingDir|activeDeadline/);
    }
    expect(Object.keys(conf({})).join()).not.toMatch(/ipFamilies|JavaOptions|crypto|encryption|prometheus|Failures/);
  });

  test('openShift leaves uid, gid and fsGroup out, with no finding, after a patch too', () => {
    const props = {
      submitter,
      openShift: true,
      executor: { scratch: { size: Size.gibibytes(1), storageClassName: 'gp3' } },
    };
    expect(JSON.stringify(pods(props))).not.toMatch(/"(runAsUser|runAsGroup|fsGroup)\\?"/);
    const official = job((chart) => ({ ...props, image: declared(chart, {}, 'apache/spark:4.1.4') }));
    expect(idsOf(official)).toEqual([]);
    expect(
      idsOf((chart) => ApiObject.of(official(chart)).addJsonPatch(JsonPatch.add('/metadata/labels', { a: 'b' }))),
    ).toEqual([]);
  });

  test('null removes a field at any depth, but not what the pod is found by', () => {
    const podTemplate = {
      metadata: { labels: null, creationTimestamp: null },
      spec: {
        securityContext: { fsGroup: null },
        containers: [{ securityContext: { readOnlyRootFilesystem: null } }, null],
        hostAliases: [{ ip: '10.0.0.1', hostnames: null }],
      },
    };
    for (const { metadata, spec } of pods({
      podTemplate,
      labels: { team: 'data' },
      executor: { podTemplate: { spec: null } },
    })) {
      expect(Object.keys(metadata.labels)).toEqual(['spark-constructs/role', 'spark-constructs/workload']);
      expect(spec.hostAliases).toEqual([{ ip: '10.0.0.1' }]);
      expect(spec.securityContext.runAsUser).toBe(185);
      expect(JSON.stringify(spec)).not.toMatch(/:null|"fsGroup"|readOnlyRootFilesystem/);
    }
  });

  test('a container that asks for root gets it, and the others stay as they are', () => {
    const chown = { name: 'chown', image: 'busybox', securityContext: { runAsUser: 0 } };
    for (const { spec } of pods({ podTemplate: { spec: { initContainers: [chown] } } })) {
      expect(spec.initContainers[0].securityContext).toEqual({ runAsUser: 0, runAsNonRoot: false });
      expect(spec.securityContext.runAsNonRoot).toBe(true);
    }
  });

  test('a mount on spark.local.dir is the one that Spark uses, in every container', () => {
    const podTemplate = {
      spec: { initContainers: [{ name: 'a', image: 'a', volumeMounts: [{ name: 'tmp', mountPath: '/a' }] }] },
    };
    for (const pod of pods({ sparkConf: { 'spark.local.dir': '/tmp/, /more' }, podTemplate })) {
      expect(mountsOf(pod)).toMatchObject({ '/tmp': 'spark-local-dir-1', '/more': 'spark-local-dir-2' });
      expect(pod.spec.volumes.map((volume) => volume.name)).toEqual([
        'spark-local-dir-1',
        'work-dir',
        ...(mountsOf(pod)['/etc/spark-constructs'] ? ['files'] : []),
        'spark-local-dir-2',
      ]);
      expect(pod.spec.initContainers[0].volumeMounts[0].name).toBe('spark-local-dir-1');
    }
  });

  test.each([{ sparkConf: { 'spark.local.dir': '/scratch' } }, { env: { SPARK_LOCAL_DIRS: '/scratch' } }])(
    'a local folder with no mount gets one where Spark would make none: %j',
    (props) => {
      const mounted = pods(props).map((pod) => mountsOf(pod)['/scratch']);
      expect(mounted).toEqual([name === 'sparkSubmit' ? 'spark-local-dir-1' : undefined, undefined]);
    },
  );

  test("a program in the image's working directory is not hidden, unless the user fills that volume", () => {
    const from = (more) =>
      podsOf((chart) => ({
        submitter,
        image: declared(chart),
        mainApplicationFile: '/opt/spark/work-dir/job.py',
        ...more,
      }));
    for (const pod of from({})) {
      expect(Object.keys(mountsOf(pod))).not.toContain('/opt/spark/work-dir');
      expect(mountsOf(pod)[sparkOf(pod).workingDir]).toBe('work-dir');
      expect(pod.spec.initContainers[0]).toMatchObject({ name: 'copy-work-dir', workingDir: sparkOf(pod).workingDir });
    }
    const clone = { name: 'clone', image: 'git', volumeMounts: [{ name: 'work-dir', mountPath: '/out' }] };
    for (const pod of from({ driver: { podTemplate: { spec: { initContainers: [clone] } } } }))
      expect(mountsOf(pod)['/opt/spark/work-dir']).toBe('work-dir');
  });

  test('one key is mounted as a file, and scratch can be a folder of the node', () => {
    const mounts = {
      '/etc/krb5.conf': { configMap: 'kerberos', key: 'conf' },
      '/etc/keytab': { secret: 'keys', key: 'tab' },
    };
    const [, executor] = pods({ mounts, executor: { scratch: { hostPath: '/mnt/nvme' } } });
    expect(sparkOf(executor).volumeMounts).toContainEqual(
      expect.objectContaining({ mountPath: '/etc/krb5.conf', subPath: 'conf' }),
    );
    expect(volumeAt(executor, '/etc/keytab').secret).toEqual({
      secretName: 'keys',
      items: [{ key: 'tab', path: 'tab' }],
    });
    expect(volumeAt(executor, '/var/data/spark-scratch')).toEqual({
      name: 'spark-local-dir-1',
      hostPath: { path: '/mnt/nvme', type: 'Directory' },
    });
  });

  test('the grace period reaches Spark too, from the release that would reset it', () => {
    const KEY = 'spark.kubernetes.executor.terminationGracePeriodSeconds';
    const terminationGracePeriod = Duration.minutes(2);
    expect(pods({ terminationGracePeriod }).map(({ spec }) => spec.terminationGracePeriodSeconds)).toEqual([120, 120]);
    expect(conf({ terminationGracePeriod })[KEY]).toBe('120s');
    expect(conf({ terminationGracePeriod, podTemplate: { spec: { terminationGracePeriodSeconds: 0 } } })[KEY]).toBe(
      '0s',
    );
    expect(conf({ driver: { terminationGracePeriod } })[KEY]).toBeUndefined();
    const older = (chart) => ({ submitter, terminationGracePeriod, image: built(chart, { sparkVersion: '4.0.2' }) });
    expect(driverConfOf(older)[KEY]).toBeUndefined();
  });

  test('Java options follow raw ones, a role adds its own, and each stays one option', () => {
    const given = conf({
      javaOptions: ['-Da=b "c" \\d $(E)'],
      driver: { javaOptions: ['-Xss4m'] },
      sparkConf: { 'spark.executor.extraJavaOptions': '-XX:+UseG1GC' },
    });
    expect(given['spark.driver.extraJavaOptions']).toBe('"-Da=b \\"c\\" \\\\d $(E)" -Xss4m');
    expect(given['spark.executor.extraJavaOptions']).toBe('-XX:+UseG1GC "-Da=b \\"c\\" \\\\d $$(E)"');
    expect(idsOf(job({ submitter, javaOptions: ['-Xmx4g'] }))).toContain('conf-contradiction');
    expect(idsOf(job({ submitter, javaOptions: ['-Ddb.password=hunter2'] }))).toContain('possible-secret');
  });

  test.each([
    [1, 1, '1'],
    [1, 3, '0.3333'],
    [2, 3, '0.5'],
    [4, 2, '2'],
  ])('%i GPUs on %i cores give each task %s', (gpus, cores, share) => {
    const props = { executor: { gpus, cores } };
    expect(conf(props)).toMatchObject({
      'spark.executor.resource.gpu.amount': `${gpus}`,
      'spark.executor.resource.gpu.vendor': 'nvidia.com',
      'spark.task.resource.gpu.amount': share,
    });
    const script = pods(props)[1].metadata.annotations['spark-constructs/gpus.sh'];
    expect(JSON.parse(/'(.*)'/.exec(script)[1]).addresses).toHaveLength(gpus);
  });

  test('the pull policy and IPv6 become conf', () => {
    expect(conf({ imagePullPolicy: 'Always', ipv6: true })).toMatchObject({
      'spark.kubernetes.container.image.pullPolicy': 'Always',
      'spark.kubernetes.driver.service.ipFamilies': 'IPv6',
      'spark.kubernetes.executor.useDriverPodIP': 'false',
    });
  });

  test('annotations reach the objects and the account, merged with shared ones', () => {
    const objects = synth((chart) => {
      new SparkDefaults(chart, 'Defaults', { objectAnnotations: { a: '1' }, serviceAccountAnnotations: { b: '2' } });
      job({ submitter, objectAnnotations: { c: '3' }, serviceAccountAnnotations: { d: '4' } })(chart);
    });
    const own = { a: '1', c: '3' };
    expect(objects.map(({ metadata }) => metadata.annotations)).toEqual([
      { ...own, b: '2', d: '4' },
      undefined,
      own,
      own,
      own,
    ]);
  });
});

describe('a driver in a pod of our own', () => {
  const driverOf = (props) => podsOf({ submitter: plain, ...props })[0];

  test('is placed as raw conf says', () => {
    const { spec } = driverOf({
      nodeSelector: { a: '1' },
      imagePullSecrets: ['one'],
      sparkConf: {
        'spark.kubernetes.node.selector.b': '2',
        'spark.kubernetes.driver.node.selector.example.com/c': '3',
        'spark.kubernetes.scheduler.name': 'volcano',
        'spark.kubernetes.container.image.pullSecrets': 'one, two',
        'spark.driver.resource.fpga.amount': 2,
        'spark.driver.resource.fpga.vendor': 'example.com',
      },
    });
    expect(spec).toMatchObject({ schedulerName: 'volcano', imagePullSecrets: [{ name: 'one' }, { name: 'two' }] });
    expect(spec.nodeSelector).toEqual({ a: '1', b: '2', 'example.com/c': '3' });
    expect(spec.containers[0].resources.limits['example.com/fpga']).toBe('2');
  });

  test('leaves it to Spark to spell its address', () => {
    expect(envOf(driverOf({})).SPARK_LOCAL_HOSTNAME).toEqual({ fieldRef: { fieldPath: 'status.podIP' } });
    expect(driverConfOf({ submitter: plain })['spark.driver.host']).toBeUndefined();
    expect(driverConfOf({ submitter: plain })['spark.kubernetes.executor.useDriverPodIP']).toBe('false');
  });

  test('unpacks archives, and still hands its jar to the executors', () => {
    const jar = { submitter: plain, mainApplicationFile: '/a.jar', mainClass: 'a.B', jars: ['/b.jar'] };
    expect(driverConfOf({ ...jar, sparkConf: { 'spark.archives': 's3a://lake/env.tgz#env' } })).toMatchObject({
      'spark.kubernetes.submitInDriver': 'true',
      'spark.jars': 'local:///b.jar,local:///a.jar',
    });
    expect(driverConfOf(jar)['spark.kubernetes.submitInDriver']).toBeUndefined();
  });

  test('has sidecars that end with it', () => {
    const podTemplate = {
      spec: { containers: [{ name: 'logs', image: 'a' }], initContainers: [{ name: 'first', image: 'b' }] },
    };
    const { spec } = driverOf({ podTemplate });
    expect(spec.containers.map(({ name }) => name)).toEqual(['spark-kubernetes-driver']);
    expect(spec.initContainers).toEqual([
      { name: 'first', image: 'b' },
      { name: 'logs', image: 'a', restartPolicy: 'Always' },
    ]);
  });
});
