import { SPARK_VERSION } from '../support/cluster';
import { describeWrites } from '../support/writes';

describeWrites(SPARK_VERSION, ['s3', 'volume']);
