export { SparkImage } from './image/spark-image';
