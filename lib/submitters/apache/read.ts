import { type Fields, narrowPod, type OperatorJob } from '../../model';
import type { ConfReader } from '../conf-reader';
import type { Reading } from '../submitter';

interface Spec extends Fields {
  readonly jars?: string;
  readonly pyFiles?: string;
  readonly driverArgs?: readonly string[];
  readonly driverSpec?: Fields;
  readonly executorSpec?: Fields;
  readonly runtimeVersions?: { readonly sparkVersion?: string };
}

/** Reads the Apache operator's SparkApplication. */
export function read({ spec = {} }: OperatorJob, reader: ConfReader): Reading {
  const { jars, pyFiles, driverArgs = [], driverSpec, executorSpec, runtimeVersions, sparkConf }: Spec = spec;
  reader.setAll(sparkConf, 'spec.sparkConf');
  const { conf } = reader;
  const templates = { driver: driverSpec?.podTemplateSpec, executor: executorSpec?.podTemplateSpec };
  const pods = { driver: narrowPod(templates.driver).value, executor: narrowPod(templates.executor).value };
  const python = !jars && pyFiles;
  const sparkVersion = runtimeVersions?.sparkVersion;
  const image = conf['spark.kubernetes.driver.container.image'] ?? conf['spark.kubernetes.container.image'];
  return {
    spec,
    at: 'spec',
    account: conf['spark.kubernetes.authenticate.driver.serviceAccountName'] ?? pods.driver.spec?.serviceAccountName,
    sparkVersion,
    fields: {
      arguments: 'driverArgs',
      mainApplicationFile: python ? 'pyFiles' : 'jars',
      sparkVersion: 'runtimeVersions.sparkVersion',
      image: 'sparkConf.spark.kubernetes.container.image',
      'driver.podTemplate': 'driverSpec.podTemplateSpec',
      'executor.podTemplate': 'executorSpec.podTemplateSpec',
      driver: 'driverSpec',
      executor: 'executorSpec',
    },
    workload: {
      image: image?.replace('{{SPARK_VERSION}}', () => sparkVersion ?? ''),
      language: python ? 'Python' : jars ? 'Scala' : undefined,
      mainFile: (jars ?? pyFiles)?.split(',')[0],
      arguments: driverArgs,
      pods,
      templates,
    },
  };
}
