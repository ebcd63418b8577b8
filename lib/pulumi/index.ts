import './peers';

export type { BuildOptions } from '../image/build-options';
export { asString } from './outputs';
export { SparkStack, type SparkStackArgs } from './spark-stack';
