import type { Problem } from '../core/findings';
import { locationsOf } from '../core/locations';
import { type Plan, ROLES } from '../core/plan';
import { checkCommitters } from './committers';
import { checkConnections } from './connections';
import { checkFiles } from './files';
import { checkKeys } from './keys';
import { checkPods } from './pods';
import { checkReserved } from './reserved';
import { checkResources } from './resources';
import { checkSchedule } from './schedule';
import { checkSchema } from './schema';
import { checkSecrets } from './secrets';

const CHECKS = [
  checkSchedule,
  checkKeys,
  checkReserved,
  checkSecrets,
  checkCommitters,
  checkFiles,
  checkConnections,
  checkResources,
  checkPods,
];

/** Every check of a workload. `templates` are the pod templates as they are written, where the plan's hold more. */
export function checkPlan(plan: Plan, templates: Readonly<Record<string, unknown>> = plan.pods): Problem[] {
  const locations = locationsOf(plan);
  return [
    ...CHECKS.flatMap((run) => run(plan, locations)),
    ...ROLES.flatMap((role) => checkSchema('PodTemplate', templates[role], `${role}.podTemplate`)),
  ];
}
