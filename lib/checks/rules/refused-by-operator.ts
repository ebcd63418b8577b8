import { type Manifested, ROLES } from '../../model';
import { CONF_VOLUMES, LOCAL_DIR_VOLUME } from '../../spark';
import { type Report, rule } from '../rule';

const LOCAL_DIR_KINDS = [...CONF_VOLUMES.keys()];

/** Kubeflow hands these to Spark as conf, which has only four kinds of volume. */
function localDirs({ spec, at }: Manifested, report: Report): void {
  const mounted = new Set(ROLES.flatMap((role) => spec[role]?.volumeMounts ?? []).map(({ name }) => name));
  const fix = `For a local directory use ${LOCAL_DIR_KINDS.join(', ')}, or move the volume into the role's template.`;
  spec.volumes?.forEach((volume, index) => {
    const isLocalDir = volume.name?.startsWith(LOCAL_DIR_VOLUME) && mounted.has(volume.name);
    if (isLocalDir && !LOCAL_DIR_KINDS.some((kind) => kind in volume))
      report(`${at}.volumes[${index}]`, undefined, { fix });
  });
}

function ingresses({ spec, at }: Manifested, report: Report): void {
  for (const field of ['servicePort', 'ingressURLFormat']) {
    const seen = new Set<unknown>();
    spec.driverIngressOptions?.forEach(({ [field]: value }, index) => {
      const fix = 'Give each entry a different value.';
      if (!value || seen.has(value)) report(`${at}.driverIngressOptions[${index}].${field}`, undefined, { fix });
      seen.add(value);
    });
  }
}

export default rule('error', {
  description: 'The operator refuses a job with this value.',
  manifest(job, report) {
    const { spec, at, workload } = job;
    if (workload.submitter.name !== 'kubeflow') {
      if (spec.deploymentMode === 'ClientMode') report('spec.deploymentMode', undefined, { fix: 'Use ClusterMode.' });
      return;
    }
    localDirs(job, report);
    ingresses(job, report);
    if (ROLES.some((role) => spec[role]?.template) && /^[12]\./.test(spec.sparkVersion ?? ''))
      report(`${at}.sparkVersion`, undefined, { fix: 'Use Spark 3.0 or later for pod templates.' });
  },
});
