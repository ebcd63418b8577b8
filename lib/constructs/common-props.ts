import { CommonOptions } from '../model/props/workload';
import * as is from '../model/schema';
import { sparkImage } from './parts/spark-image';
import { Storage } from './parts/storage';

const parts = {
  /** The image. Required here or in `SparkDefaults`. */
  image: sparkImage,
  /** The stores that it reads and writes. */
  storage: is.list(is.instance<Storage>(Storage, 'new S3Storage({ region })')),
};

/** Props of everything that runs Spark's image. */
export interface CommonProps extends CommonOptions, is.Props<typeof parts> {}
export const CommonProps = is.object<CommonProps>({ ...CommonOptions.declared, ...parts });
