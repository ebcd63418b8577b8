import { contentsOf } from '../../manifests/workloads';
import { nameIn } from '../../model';
import { isFalse } from '../../spark';
import { driverStateOf } from '../run/snapshot';
import { historyOf } from './describe';
import type { FoundRun } from './find';
import { endOfLog } from './logs';
import { serverIn } from './records';

/** Opens the way to a run's live UI or its page in the history server. `closed` is undefined for a page that needs none. */
export async function openUi(
  found: FoundRun,
  port: string | undefined,
  signal: AbortSignal,
): Promise<{ url: string; closed?: Promise<Error> }> {
  const { listing, listed, live } = found;
  const { kubectl, namespace } = listing;
  const driver = live?.snapshot.driver;
  if (live && driver && driverStateOf(driver).running) {
    const { conf } = contentsOf(live.run.job);
    if (isFalse(conf['spark.ui.enabled'])) throw new Error(`${listed.job} has no UI, since spark.ui.enabled is false.`);
    return kubectl.forward(`pod/${nameIn(driver)}`, namespace, conf['spark.ui.port'] ?? '4040', signal, port);
  }
  const { applicationId, server, page } = historyOf(
    found,
    await listed.records.at(-1)?.read(),
    await endOfLog(found, 3000),
  );
  if (!server)
    throw new Error(`${listed.name} is not running, and has no history server. Set historyServer on its job.`);
  if (!applicationId || !page) throw new Error(`${listed.name} has not started Spark, so it has no page.`);
  // Such a server's links lead to its own address.
  if (!/^http:\/\/[\w-]+(\.[\w-]+\.svc)?:\d+\//.test(page)) return { url: page };
  const history = serverIn(server, namespace);
  const { url, closed } = await kubectl.forward(history.target, history.namespace, history.port, signal, port);
  return { url: url + new URL(page).pathname, closed };
}
