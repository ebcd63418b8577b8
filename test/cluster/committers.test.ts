import { SPARK_VERSION } from '../support/cluster';
import { describeCommitters } from '../support/committers';

describeCommitters(SPARK_VERSION);
