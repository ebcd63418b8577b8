// All that `plan` learns from a cluster and its registries.
import type { PodSpec } from 'kubernetes-types/core/v1';
import type { BuildOptions } from '../../image/props';
import { registryProbe } from '../../image/registry';
import { contentsOf, resourceOf, WORKLOAD_KINDS, type WorkloadObject, workloadsIn } from '../../manifests/workloads';
import { type Facts, HIDDEN, type KubeObject, MARKS, type Role, ROLES, unique } from '../../model';
import { operatorFacts } from './operators';
import type { Output } from './output';
import { lacksOf } from './references';
import { nodePlatforms, roomFor } from './room';
import { type Survey, UNKNOWN } from './survey';

/** The workloads that the cluster has in the same namespaces, and those of `wanted` whose own kind may not be read. */
export async function liveWorkloads(wanted: readonly WorkloadObject[], survey: Survey) {
  const objects: KubeObject[] = [];
  const unseen = new Set<WorkloadObject>();
  for (const namespace of unique(wanted.map((workload) => workload.namespace))) {
    // A workload may have been of any other kind before.
    for (const { resource } of WORKLOAD_KINDS) {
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
  const askRegistry = registryProbe(options.builder);
  /** Undefined if the registry lacks the image, and none where that cannot be told. */
  const pushedFor = (image: string) =>
    survey.once(image, image, () =>
      askRegistry(image).catch(({ message }: Error) => {
        survey.unknown.add(`the image ${image}: ${message.split('\n')[0]}`);
        return [];
      }),
    );

  return async (workload: WorkloadObject): Promise<Facts[]> => {
    const { namespace = '' } = workload;
    const contents = contentsOf(workload);
    const planned = output.objects.filter(({ metadata }) => (metadata?.namespace ?? namespace) === namespace);
    const facts = [
      ...(await operatorFacts(workload, namespace, survey)),
      ...(await lacksOf(contents, namespace, planned, survey)),
      ...(await roomFor(contents, namespace, survey)),
    ];
    const imagesOf = (role: Role) => {
      const { initContainers = [], containers = [] }: Partial<PodSpec> = contents.pods[role]?.spec ?? {};
      return contents.pods[role]
        ? [contents.image, ...[...initContainers, ...containers].map(({ image }) => image)]
        : [];
    };
    for (const name of unique(ROLES.flatMap(imagesOf))) {
      if (!name || name === HIDDEN) continue;
      const written = output.contexts.get(name);
      const pushed = written && output.buildsImages ? [] : await pushedFor(name);
      if (!pushed) facts.push({ lack: { kind: 'image', name, builtHere: written !== undefined } });
      const platforms = Array.isArray(pushed) && pushed.length > 0 ? pushed : (written?.platforms ?? []);
      const roles = ROLES.filter((role) => imagesOf(role).includes(name));
      facts.push({
        platforms: { image: name, ofImage: platforms, ofNodes: await nodePlatforms(contents, roles, survey) },
      });
    }
    return facts;
  };
}
