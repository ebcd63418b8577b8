// Iceberg and Delta in one job. test/matrix has the other catalogs and Spark lines.
import { Catalog, SparkApplication } from '../../lib';
import { useSite } from '../support/cluster';
import { allSteps, stepsJob, useRestCatalog } from '../support/tables';

const site = useSite('tables');
const rest = useRestCatalog(site);

test('an Iceberg table in a REST catalog and a Delta table take each step, with exact rows', async () => {
  const tables = ['rest.shop.orders', 'shop.orders'];
  await site.apply((chart) => {
    site.defaults(chart);
    const catalogs = [rest.catalog(), Catalog.delta()];
    new SparkApplication(chart, 'Steps', { ...stepsJob('steps', tables), catalogs, warehouse: site.path('warehouse') });
  });
  expect((await site.result('steps')).tables).toEqual(allSteps(tables));
});
