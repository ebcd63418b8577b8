import './peers';

export type { BuildOptions } from '../image/build';
export { asString } from './outputs';
export { SparkStack, type SparkStackArgs } from './spark-stack';
