// A job on demand is a template: in a ConfigMap for `spark-constructs run`, and in a file for orchestrators.
import { join } from 'node:path';
import type { App, Chart } from 'cdk8s';
import { appOf, oneFor, synthesisOf } from '../cdk8s/synthesis';
import { macrosOf, toTemplateYaml } from '../cdk8s/template-yaml';
import { toYaml } from '../cdk8s/yaml';
import {
  derive,
  type Fields,
  type KubeObject,
  literal,
  mapValues,
  ROLES,
  unlessEmpty,
  VARIABLES,
  MARKS,
  replaceFolder,
  type Resolved,
  type RunPolicy,
  RUNS_KEPT,
  type Strings,
  TEMPLATE_KEY,
  tidied,
} from '../model';
import { filledVariables } from '../render/parameters';
import { type RunKind, submitterOf, withParameters } from '../submitters';

const FOLDER = 'on-demand';
const MARKER = '.written-by-spark-constructs';

/** The object that a job would be, if it were applied. */
interface JobObject {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: { readonly name: string; readonly labels?: Strings; readonly annotations?: Strings };
  readonly spec: () => Fields;
}

const templatesIn = oneFor((app: App) => {
  synthesisOf(app).after.push(() => writeTemplates(app.outdir, templatesOf(app)));
  return new Map<string, () => string>();
});

/** The text of each template of an App, by its path in the folder of templates. */
export function templatesOf(app: App): Strings {
  return Object.fromEntries([...templatesIn(app)].map(([path, text]) => [path, text()]));
}

/** Replaces `<outdir>/on-demand` with these templates. */
export function writeTemplates(outdir: string, templates: Strings): void {
  replaceFolder(join(outdir, FOLDER), MARKER, (put) => {
    for (const [path, text] of Object.entries({ ...templates, [MARKER]: '' })) put(path, text);
  });
}

const labelsOf = (chart: Chart, { name }: Resolved, own?: Strings) => ({
  ...chart.labels,
  ...own,
  [MARKS.onDemand]: name,
});

/** The object of one run. With no name, each `kubectl create` is a new run, and no `kubectl apply` can start one by mistake. */
export function templateOf(chart: Chart, job: Resolved, { apiVersion, kind, metadata, spec }: JobObject): KubeObject {
  const { labels, annotations } = metadata;
  const head = {
    generateName: `${job.name}-`,
    namespace: chart.namespace,
    labels: labelsOf(chart, job, labels),
    annotations,
  };
  return tidied({ apiVersion, kind, metadata: head, spec: spec() }) as KubeObject;
}

/** That object for an orchestrator. The variables that hold its parameters are filled in as its arguments are. */
function orchestratorFile(job: Resolved, template: KubeObject): string {
  const { parameters = { declared: {} } } = job;
  const texts = [...job.arguments, ...ROLES.flatMap((role) => filledVariables(job, role).map(([, text]) => text))];
  return derive({ template, texts, parameters }, (known) => {
    const values = mapValues(parameters.declared, (_, name) => `{{ ${name} }}`);
    const more = unlessEmpty(values) && { [VARIABLES.filled]: "{{ 'yes' }}" };
    const spec = withParameters(submitterOf(known.template)?.runs as RunKind, known.template.spec ?? {}, values, more);
    const live = [...known.texts, ...Object.values({ ...values, ...more })].map(literal);
    return toTemplateYaml({ ...known.template, spec }, live, macrosOf(known.parameters));
  });
}

/** The ConfigMap that is applied in a job's place. */
export function keptForDemand(
  chart: Chart,
  job: Resolved,
  metadata: JobObject['metadata'],
  template: () => KubeObject,
) {
  const { name } = job;
  const { namespace } = chart;
  const labels = labelsOf(chart, job, metadata.labels);
  templatesIn(appOf(chart)).set(`${namespace ? `${namespace}/` : ''}${name}.yaml`, () =>
    orchestratorFile(job, template()),
  );

  const policy = job.props as RunPolicy;
  const data = () => ({
    [TEMPLATE_KEY]: derive(template(), toYaml),
    concurrencyPolicy: policy.concurrencyPolicy ?? 'Forbid',
    successfulRunHistoryLimit: `${policy.successfulRunHistoryLimit ?? RUNS_KEPT}`,
    failedRunHistoryLimit: `${policy.failedRunHistoryLimit ?? RUNS_KEPT}`,
  });
  const own = { name: `${name}-on-demand`, labels, annotations: job.props.objectAnnotations };
  return { apiVersion: 'v1', kind: 'ConfigMap', metadata: own, data };
}
