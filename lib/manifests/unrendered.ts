import { RULES } from '../checks/catalogue';
import { type Fields, type WorkloadSpec, type Finding, textIn } from '../model';
import { variablesOf } from '../spark';
import { filled, type Placeholder, placeholdersOf } from './templates';

/** What a placeholder may stand for: nothing, a switch, a small or a large number, or a path on a store. */
const TRIALS = [undefined, 'true', '1', '1000000', 'hdfs://host/path'];

/** Fields that hold a whole map or list which other fields rely on, and the name of a volume. */
const RELIED_ON =
  /^spec\.(.*\.)?(template|spec|driver|executor|\w+Spec|\w+Conf|deps|volumes(\.\d+(\.name)?)?|volumeMounts|env(From|Vars)?|\w*[sS]ecurityContext)$/;

/** No trial can stand for one of those, or for a key. */
const mayBringAnything = ({ path, value }: Placeholder) => value === undefined || RELIED_ON.test(path.join('.'));

/** Whether a rule weighs several fields, so that one which is not in sight may put its case right. */
function weighsSeveral({ id }: Finding): boolean {
  const { workload, pod, writes, manifest, driverOnly } = RULES.get(id) ?? {};
  return [workload, pod, writes, manifest, driverOnly].some(Boolean);
}

/** In Hadoop's conf, `${NAME}` for one of the pod's variables is a mistake, unless another placeholder shows a template. */
function tellingOne(placeholders: readonly Placeholder[], workload: WorkloadSpec): Placeholder | undefined {
  const hasVariable = variablesOf(workload, 'driver');
  return placeholders.find(({ path, value }) => {
    const name = /^\$\{(\w+)\}$/.exec(textIn(value) ?? '')?.[1];
    return !(name && /\.(hadoopConf|sparkConf\.spark\.hadoop)\./.test(path.join('.')) && hasVariable(name));
  });
}

const nameOf = ({ id, at }: Finding) => `${id} ${at}`;

/** A job as a template. Undefined if it is none. */
export function templateOf(object: Fields, workload: WorkloadSpec) {
  const placeholders = placeholdersOf(object);
  const telling = tellingOne(placeholders, workload);
  if (!telling) return undefined;
  return {
    kind: telling.kind,
    at: telling.path.join('.'),
    /** The findings that are there whatever the placeholders stand for. */
    certainAmong(findings: readonly Finding[], findingsIn: (tried: Fields) => Finding[]): Finding[] {
      let left = placeholders.some(mayBringAnything) ? findings.filter((one) => !weighsSeveral(one)) : [...findings];
      // Airflow names the jobs of its templates.
      if (JSON.stringify(object).includes('{{'))
        left = left.filter((one) => !/^missing-field metadata(\.name)?$/.test(nameOf(one)));
      for (const trial of TRIALS) {
        if (left.length === 0) break;
        const found = new Set(findingsIn(filled(object, placeholders, trial)).map(nameOf));
        left = left.filter((finding) => found.has(nameOf(finding)));
      }
      return left;
    },
  };
}
