import { type Role, ROLES, type Strings } from '../../model';
import { DRIVER_MASTER_KEY } from '../../spark';

const fieldsOf = (role: Role) => [
  { field: 'cores', key: `spark.${role}.cores`, whole: true },
  { field: 'coreRequest', key: `spark.kubernetes.${role}.request.cores` },
  { field: 'coreLimit', key: `spark.kubernetes.${role}.limit.cores` },
  { field: 'memory', key: `spark.${role}.memory` },
  { field: 'memoryOverhead', key: `spark.${role}.memoryOverhead` },
];

/** The fields of Kubeflow's `driver` and `executor` that stand for a Spark key. They are written and read by this list. */
export const KUBEFLOW_FIELDS: Readonly<Record<Role, readonly { field: string; key: string; whole?: boolean }[]>> = {
  driver: [...fieldsOf('driver'), { field: 'kubernetesMaster', key: DRIVER_MASTER_KEY }],
  executor: [...fieldsOf('executor'), { field: 'instances', key: 'spark.executor.instances', whole: true }],
};

/** Conf as those fields, and the rest. The fields win over sparkConf, and the webhook fills in those that are missing. */
export function liftedFrom(conf: Strings) {
  const lifted = { driver: {}, executor: {}, rest: { ...conf } } as Record<
    Role | 'rest',
    Record<string, string | number>
  >;
  for (const role of ROLES) {
    for (const { field, key, whole } of KUBEFLOW_FIELDS[role]) {
      const value = conf[key];
      if (value === undefined || (whole && !/^[1-9]\d{0,8}$/.test(value))) continue;
      lifted[role][field] = whole ? Number(value) : value;
      delete lifted.rest[key];
    }
  }
  return lifted;
}
