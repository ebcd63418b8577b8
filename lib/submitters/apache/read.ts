// The Apache operator's kind.
import { type Fields, fieldsIn, textIn, textsIn } from '../../model';
import type { ConfReader } from '../conf-reader';
import type { Reading } from '../submitter';

/** Reads its SparkApplication. */
export function read(object: Fields, reader: ConfReader): Reading {
  const spec = fieldsIn(object.spec);
  reader.setAll(spec.sparkConf, 'spec.sparkConf');
  const driver = fieldsIn(spec.driverSpec).podTemplateSpec;
  const executor = fieldsIn(spec.executorSpec).podTemplateSpec;
  const python = !spec.jars && spec.pyFiles;
  const { sparkVersion } = fieldsIn(spec.runtimeVersions);
  const image =
    reader.conf['spark.kubernetes.driver.container.image'] ?? reader.conf['spark.kubernetes.container.image'];
  return {
    spec,
    at: 'spec',
    account:
      reader.conf['spark.kubernetes.authenticate.driver.serviceAccountName'] ??
      textIn(fieldsIn(fieldsIn(driver).spec).serviceAccountName),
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
    plan: {
      image: image?.replace('{{SPARK_VERSION}}', () => textIn(sparkVersion) ?? ''),
      language: python ? 'Python' : spec.jars ? 'Scala' : undefined,
      mainFile: textIn(spec.jars ?? spec.pyFiles)?.split(',')[0],
      arguments: textsIn(spec.driverArgs),
      pods: { driver: fieldsIn(driver), executor: fieldsIn(executor) },
      templates: { driver, executor },
    },
  };
}
