import { describeCommitters } from '../support/committers';

describe.each(['3.5.10', '4.3.0'])('Spark %s', (sparkVersion) => describeCommitters(sparkVersion));
