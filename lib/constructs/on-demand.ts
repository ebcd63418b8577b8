// A job on demand is a template: in a ConfigMap for `spark-constructs run`, and in a file for orchestrators.
import { join } from 'node:path';
import type { App, Chart } from 'cdk8s';
import { appOf, oneFor, synthesisOf } from '../cdk8s/synthesis';
import { toTemplateYaml } from '../cdk8s/template-yaml';
import { toYaml } from '../cdk8s/yaml';
import {
  derive,
  type Fields,
  literal,
  MARKS,
  replaceFolder,
  type Resolved,
  type RunPolicy,
  RUNS_KEPT,
  type Strings,
  TEMPLATE_KEY,
  tidied,
} from '../model';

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

/** The ConfigMap that is applied in a job's place. */
export function keptForDemand(chart: Chart, job: Resolved, { apiVersion, kind, metadata, spec }: JobObject) {
  const { name } = job;
  const { namespace } = chart;
  const labels = { ...chart.labels, ...metadata.labels, [MARKS.onDemand]: name };
  // With no name, each `kubectl create` is a new run, and no `kubectl apply` can start one by mistake.
  const head = { generateName: `${name}-`, namespace, labels, annotations: metadata.annotations };
  const template = () => tidied({ apiVersion, kind, metadata: head, spec: spec() }) as Fields;

  const text = () => derive([template(), job.arguments.map(literal)] as const, (known) => toTemplateYaml(...known));
  templatesIn(appOf(chart)).set(`${namespace ? `${namespace}/` : ''}${name}.yaml`, text);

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
