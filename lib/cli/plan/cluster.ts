// All that `plan` learns from a cluster and its registries.
import type { BuildOptions } from '../../image/build';
import { registryProbe } from '../../image/registry';
import { RUN_KINDS } from '../../manifests/runs';
import { contentsOf, HOLDERS, resourceOf, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { type Facts, type Fields, fieldsIn, HIDDEN, itemsIn, MARKS, textIn, unique } from '../../model';
import { operatorOf } from './operators';
import type { Output } from './output';
import { lacksOf } from './references';
import { roomFor } from './room';
import { type Survey, UNKNOWN } from './survey';

const RESOURCES = [...Object.values(RUN_KINDS).map(({ resource }) => resource), ...Object.values(HOLDERS)];

/** The workloads that the cluster has in the same namespaces, and those of `wanted` whose own kind may not be read. */
export async function liveWorkloads(wanted: readonly WorkloadObject[], survey: Survey) {
  const objects: Fields[] = [];
  const unseen = new Set<WorkloadObject>();
  for (const namespace of unique(wanted.map((workload) => workload.namespace))) {
    // A workload may have been of any other kind before.
    for (const resource of RESOURCES) {
      const selector = resource === 'configmaps' ? MARKS.onDemand : undefined;
      const found = await survey.list(`the ${resource} of ${namespace}`, resource, namespace, selector);
      if (found !== UNKNOWN) objects.push(...(found ?? []));
      else
        for (const one of wanted)
          if (one.namespace === namespace && resourceOf(one.object) === resource) unseen.add(one);
    }
  }
  return { workloads: workloadsIn(objects), unseen };
}

/** A function that gives the facts about what a workload needs. */
export function needsChecker(output: Output, survey: Survey, options: BuildOptions) {
  const registryHas = registryProbe(options.builder);
  const isPushed = (image: string) =>
    survey.once(image, image, () =>
      registryHas(image).catch(({ message }: Error) => {
        survey.unknown.add(`the image ${image}: ${message.split('\n')[0]}`);
        return true;
      }),
    );

  return async (workload: WorkloadObject): Promise<Facts[]> => {
    const { namespace = '' } = workload;
    const contents = contentsOf(workload);
    const planned = output.objects.filter(({ metadata }) => (fieldsIn(metadata).namespace ?? namespace) === namespace);
    const facts = [
      ...(await operatorOf(workload, namespace, survey)),
      ...(await lacksOf(contents, namespace, planned, survey)),
      ...(await roomFor(contents, namespace, survey)),
    ];
    const specs = Object.values(contents.pods).map((pod) => fieldsIn(pod?.spec));
    const containers = specs.flatMap((spec) => [...itemsIn(spec.initContainers), ...itemsIn(spec.containers)]);
    for (const name of unique([contents.image, ...containers.map(({ image }) => textIn(image))])) {
      const builtHere = output.contexts.has(name ?? '');
      if (!name || name === HIDDEN || (builtHere && output.buildsImages)) continue;
      if (!(await isPushed(name))) facts.push({ lack: { kind: 'image', name, builtHere } });
    }
    return facts;
  };
}
