import { fieldsIn, itemsIn, ROLES, textIn, type WrittenJob } from '../../model';
import { CONF_VOLUMES, LOCAL_DIR_VOLUME } from '../../spark';
import { rule } from '../rule';

type Refuse = (at: string, reason: string, instead: string) => void;

const LOCAL_DIR_KINDS = [...CONF_VOLUMES.keys()];

/** Kubeflow hands these to Spark as conf, which has only four kinds of volume. */
function localDirs({ spec, at }: WrittenJob, refuse: Refuse): void {
  const mounted = new Set(ROLES.flatMap((role) => itemsIn(fieldsIn(spec[role]).volumeMounts).map(({ name }) => name)));
  for (const [index, volume] of itemsIn(spec.volumes).entries()) {
    const isLocalDir = textIn(volume.name)?.startsWith(LOCAL_DIR_VOLUME) && mounted.has(volume.name);
    if (isLocalDir && !LOCAL_DIR_KINDS.some((kind) => volume[kind]))
      refuse(
        `${at}.volumes[${index}]`,
        `takes only ${LOCAL_DIR_KINDS.join(', ')} for a local directory`,
        "Use one of those, or move the volume and its mount into the role's template",
      );
  }
}

function ingresses({ spec, at }: WrittenJob, refuse: Refuse): void {
  for (const field of ['servicePort', 'ingressURLFormat']) {
    const seen = new Set<unknown>();
    for (const [index, { [field]: value }] of itemsIn(spec.driverIngressOptions).entries()) {
      if (!value || seen.has(value))
        refuse(`${at}.driverIngressOptions[${index}].${field}`, 'wants this in each entry, and each another', 'Set it');
      seen.add(value);
    }
  }
}

function kubeflow(job: WrittenJob, refuse: Refuse): void {
  const { spec, at, plan } = job;
  localDirs(job, refuse);
  ingresses(job, refuse);
  const hasTemplate = ROLES.some((role) => plan.templates?.[role]);
  if (hasTemplate && /^[12]\./.test(textIn(spec.sparkVersion) ?? ''))
    refuse(`${at}.sparkVersion`, 'takes a pod template only from Spark 3.0', 'Use a newer Spark');
}

function apache({ spec }: WrittenJob, refuse: Refuse): void {
  if (spec.deploymentMode === 'ClientMode') refuse('spec.deploymentMode', 'has no client mode', 'Leave it out');
}

export default rule('refused-by-operator', 'error', {
  title: 'The operator would refuse the job.',
  why: 'The operator {reason}, so the job does not start.',
  manifest(job, report) {
    const refuse: Refuse = (at, reason, instead) => report(at, undefined, { reason, instead });
    if (job.plan.submitter.name === 'kubeflow') kubeflow(job, refuse);
    else apache(job, refuse);
  },
});
