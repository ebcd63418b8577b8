import { nameIn } from '../../model';
import { deleteRuns } from '../run/start';
import { type FoundRun, lookAt } from './find';

/** Deletes a run that is under way, and waits until its pods have gone. False if it had ended, and is left as it is. */
export async function stopRun({ listing, listed, live }: FoundRun): Promise<boolean> {
  if (!live || !/queued|running/.test(listed.state)) return false;
  const { run, snapshot } = live;
  await deleteRuns(run, [run.name]);
  for (const step of listing.runs.filter(({ stepOf }) => stepOf === run.name))
    await stopRun(await lookAt(listing, step));
  // A foreground deletion waits only for the pods whose owner reference asks for that.
  const pods = [snapshot.driver ?? [], snapshot.executors].flat().map(nameIn);
  if (pods.length > 0)
    await run.kubectl.run(['delete', 'pods', ...pods, `--namespace=${run.namespace}`, '--ignore-not-found']);
  return true;
}
