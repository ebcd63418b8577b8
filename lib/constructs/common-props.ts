import type { CommonOptions } from '../model';
import * as is from '../model/shapes';
import { type SparkImage, sparkImage } from './parts/spark-image';
import { Storage } from './parts/storage';
import { podShapes } from './pod-shapes';

/** Props of everything that runs Spark's image. */
export interface CommonProps extends CommonOptions {
  /** The image. Required here or in `SparkDefaults`. */
  readonly image?: SparkImage;
  /** The stores that it reads and writes. */
  readonly storage?: readonly Storage[];
}

const logLevel = is.oneOf('ERROR', 'WARN', 'INFO', 'DEBUG', 'TRACE');

const allowFrom = is.object<Extract<CommonOptions['networkPolicy'], object>>({
  allowFrom: is.required(is.list(is.json())),
});

/** The shapes of `CommonProps`. */
export const commonShapes: is.Shapes<CommonProps> = {
  ...podShapes,
  image: sparkImage,
  storage: is.list(is.instance(Storage, 'new S3Storage({ region })')),
  sparkConf: is.conf,
  hadoopConf: is.conf,
  serviceAccount: is.reference(),
  logLevel: (value, ...rest) => logLevel(typeof value === 'string' ? value.toUpperCase() : value, ...rest),
  networkPolicy: is.flagOr(allowFrom),
  serviceAccountAnnotations: is.annotations,
  objectAnnotations: is.annotations,
  imagePullPolicy: is.oneOf('Always', 'IfNotPresent', 'Never'),
  openShift: is.flag,
};
