// An operator's object as `import` takes it.
import { type Fields, mapValues, nameIn, narrowJob, typeOf } from '../../../model';
import { QUEUE_LABEL } from '../../../queues/kueue';
import { operatorOf } from '../../../submitters';
import { ConfReader } from '../../../submitters/conf-reader';
import { kubeflow } from '../../../submitters/kubeflow';
import { Ledger, type Original, type Setting } from '../../../submitters/original';

const OF_CLUSTER = ['uid', 'resourceVersion', 'generation', 'creationTimestamp', 'managedFields', 'finalizers'];

/** Labels and annotations by which another tool knows the object as its own. */
const OF_TOOLS =
  /^(kubectl\.kubernetes\.io|(meta\.)?helm\.sh|kustomize\.toolkit\.fluxcd\.io)\/|^app\.kubernetes\.io\/managed-by$|tracking-id$/;

function importMetadata(ledger: Ledger): void {
  for (const at of ['apiVersion', 'kind', 'metadata.name', 'metadata.namespace']) ledger.note(at, 'kept', 'the object');
  ledger.note('metadata.generateName', 'changed', 'the name of a job that is on demand');
  for (const at of ['status', ...OF_CLUSTER.map((field) => `metadata.${field}`)])
    ledger.note(at, 'left out', 'the cluster sets it');
  for (const [field, prop] of Object.entries({ labels: 'labels', annotations: 'objectAnnotations' })) {
    ledger.keep(`metadata.${field}`, prop, (given: Fields) =>
      mapValues(given, (value, key) => {
        const at = `metadata.${field}.${key}`;
        if (key === QUEUE_LABEL) return void (ledger.props.queue = { kueue: value });
        if (!OF_TOOLS.test(key)) return value;
        ledger.settings.push({ at, outcome: 'left out', note: 'it belongs to the tool that applied the job' });
      }),
    );
  }
}

/** Reads one of the operators' jobs. */
export function fromManifest(object: Fields): Original {
  const { operator } = operatorOf(object) ?? kubeflow;
  const { value: job, misfits } = narrowJob(object, typeOf(object));
  const [reader, ledger] = [new ConfReader(), new Ledger(job)];
  const reading = operator.read(job, reader);
  const pods = operator.import(reading, reader, ledger);
  importMetadata(ledger);
  ledger.note(`${reading.at}.${reading.fields.sparkVersion ?? 'sparkVersion'}`, 'kept', "the image's sparkVersion");

  const { conf, places, overridden } = reader;
  const leftOut = (at: string, note: string, needsReview?: boolean): Setting => ({
    at,
    outcome: 'left out',
    note,
    needsReview,
  });
  const isStray = (at: string) => misfits.some((misfit) => misfit.is === 'stray' && misfit.at === at);
  const others = ledger.unaccounted([...Object.values(places), ...Object.keys(overridden)]);
  const settings = [
    ...ledger.settings,
    ...Object.entries(overridden).map(([at, key]) => leftOut(at, `${places[key]} overrides it`)),
    ...misfits.flatMap(({ at, is, expected }) => {
      if (is === 'empty') return leftOut(at, 'it has no value');
      return is === 'mistyped' ? leftOut(at, `it must be ${expected}`, true) : [];
    }),
    ...others.map((at) =>
      isStray(at) ? leftOut(at, "the operator's CRD has no such field") : leftOut(at, 'no prop stands for it', true),
    ),
  ];
  const { generateName = '', namespace } = job.metadata ?? {};
  const props = { ...ledger.props, onDemand: nameIn(job) || ledger.props.schedule ? undefined : true };
  // YAML reads `4.0` with no quotes as the number 4.
  const sparkVersion = reading.sparkVersion?.replace(/^\d+$/, '$&.0');
  return { name: nameIn(job) || generateName, namespace, sparkVersion, conf, places, pods, props, settings };
}
