import { EVERY_MINOR } from '../support/cluster';
import { startServer } from '../support/servers';
import { describeWrites } from '../support/writes';

let stopGcs;
beforeAll(async () => (stopGcs = await startServer('gcs', [443, 4443, 4444])));
afterAll(() => stopGcs?.());

describe.each(EVERY_MINOR)('Spark %s', (sparkVersion) => describeWrites(sparkVersion, ['s3', 'volume', 'gcs']));
