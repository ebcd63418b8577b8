import type { BuildOptions } from '../../image/props';
import { registryProbe } from '../../image/registry';
import { contentsOf, isWorkflow, resourceOf, type WorkloadObject } from '../../manifests/workloads';
import { type Facts, HIDDEN, type Role, ROLES, unique } from '../../model';
import { containersIn } from '../../spark';
import type { Survey } from '../survey';
import { operatorFacts } from './operators';
import type { Output } from './output';
import { lacksOf } from './references';
import { nodePlatforms, roomFor } from './room';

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
    // A workflow's jobs are checked by themselves.
    if (isWorkflow(workload)) {
      const name = resourceOf(workload.run);
      return (await survey.list(`the ${name} of ${namespace}`, name, namespace))
        ? []
        : [{ lack: { kind: 'CustomResourceDefinition', name } }];
    }
    const contents = contentsOf(workload);
    const planned = output.objects.filter(({ metadata }) => (metadata?.namespace ?? namespace) === namespace);
    const facts = [
      ...(await operatorFacts(workload, namespace, survey)),
      ...(await lacksOf(contents, namespace, planned, survey)),
      ...(await roomFor(contents, namespace, survey)),
    ];
    const imagesOf = (role: Role) =>
      contents.pods[role] ? [contents, ...containersIn(contents.pods[role].spec)].map(({ image }) => image) : [];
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
