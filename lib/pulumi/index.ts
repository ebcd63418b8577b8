import './peers';

export type { BuildOptions } from '../image/props';
export { asString } from './outputs';
export { SparkStack, type SparkStackArgs } from './spark-stack';
