import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { Manifest } from '../cdk8s/manifest';
import { plainOf } from '../cdk8s/objects';
import { generatedName, type ParameterSet, RESOLVES_TOKENS, type WorkloadOptions } from '../model';
import { parameters, Program, RunPolicy } from '../model/props/job';
import { CommonOptions } from '../model/props/workload';
import * as is from '../model/schema';
import { prometheusRule } from '../render/alerts';
import { manifestOf } from '../render/children';
import { parametersOf } from '../resolve/job/parameters';
import { merged } from '../resolve/layers';
import { argo } from '../submitters/argo';
import { access, mainObject, type ResolvedWorkflow } from '../submitters/argo/render';
import { series } from '../submitters/argo/series';
import { inspect, propsOf } from './inspection';
import { noteWorkload, sharedLayers } from './shared-layers';
import { SparkApplication } from './spark-application';

const job = is.instance(SparkApplication, "new SparkApplication(chart, 'Load', { onDemand: true, … })");

const step = {
  /** The job to run. It must be on demand. */
  job: is.required(job),
  /** The jobs of other steps, which must have succeeded first. */
  after: is.list(job),
};

/** One job in a workflow. */
export interface WorkflowStep extends is.Props<typeof step> {}
export const WorkflowStep = is.object<WorkflowStep>(step);

const declared = {
  /** Its jobs. Those that do not wait for each other run at the same time. */
  steps: is.required(is.list(WorkflowStep, 1)),
  /**
   * The name of its objects: at most 52 characters.
   * @default made from the construct's path
   */
  name: is.textThat(
    'at most 52 lower-case letters, digits and "-", starting with a letter',
    "'nightly'",
    /^[a-z]([-a-z0-9]{0,50}[a-z0-9])?$/,
  ),
  /**
   * When to run, as cron text.
   * @default only when `spark-constructs run` starts it
   */
  schedule: Program.declared.schedule,
  /** It has every parameter of its jobs. Declare one here to give it another default. */
  parameters,
};

const { timeZone, concurrencyPolicy, suspend, successfulRunHistoryLimit, failedRunHistoryLimit } = RunPolicy.declared;
const policy = { timeZone, concurrencyPolicy, suspend, successfulRunHistoryLimit, failedRunHistoryLimit };
const { alerts } = CommonOptions.declared;

/** Props of `SparkWorkflow`. */
export interface SparkWorkflowProps
  extends is.Props<typeof declared>, Pick<RunPolicy, keyof typeof policy>, Pick<CommonOptions, 'alerts'> {}
export const SparkWorkflowProps = is.object<SparkWorkflowProps>({ ...declared, ...policy, alerts });

/** A parameter that the workflow does not declare is as its jobs have it. The rule wrong-workflow sees that they agree. */
function allParameters(own: ParameterSet, steps: readonly WorkflowStep[], timeZone?: string): ParameterSet {
  return { timeZone, declared: Object.assign({}, ...steps.map((one) => one.job._step.parameters), own.declared) };
}

/** Jobs that run one after another, on a schedule or by `spark-constructs run`. It needs Argo Workflows in the cluster. */
export class SparkWorkflow extends Construct {
  /** The name of its objects. */
  readonly name: string;

  constructor(scope: Construct, id: string, given: SparkWorkflowProps) {
    super(scope, id);
    const own = propsOf(this, SparkWorkflowProps, given);
    const name = (this.name = own?.name ?? generatedName(this.node.path));
    if (!own) return;
    const shared = sharedLayers<RunPolicy & WorkloadOptions>(this).reduce((all, layer) => merged(all, layer.props), {});
    const props: SparkWorkflowProps & WorkloadOptions = { ...shared, ...own };
    noteWorkload(this);

    const { namespace } = Chart.of(this);
    const declaredHere = parametersOf(props);
    const steps = own.steps.map(({ job: { _step }, after = [] }) => ({
      ..._step,
      after: after.map((other) => other.name),
    }));
    const schedule = own.schedule
      ? { cron: own.schedule.trim(), timeZone: props.timeZone, concurrency: props.concurrencyPolicy ?? 'Forbid' }
      : undefined;
    const workflow: ResolvedWorkflow = {
      ...{ name, namespace, schedule, policy: props, platformSetsUser: props.openShift },
      steps: steps.map((one) => ({ ...one, parameters: Object.keys(one.parameters) })),
      parameters: allParameters(declaredHere, own.steps, props.timeZone),
    };

    const alerted = { name, chart: { namespace }, props };
    for (const child of [...access(workflow), ...prometheusRule(alerted, () => series(alerted, schedule))])
      new Manifest(this, child.id, manifestOf(alerted, child));
    const { spec, ...type } = mainObject(workflow);
    const main = new Manifest(this, 'Resource', manifestOf(alerted, { ...type, fields: { spec } }));

    const byKubectl = !this.node.tryGetContext(RESOLVES_TOKENS);
    inspect(this, () => [
      { workflow: { submitter: argo.traits, namespace, schedule, steps, own: declaredHere.declared } },
      { parameters: { ...workflow.parameters, isUnattended: schedule !== undefined } },
      { size: { kind: main.kind, bytes: Buffer.byteLength(JSON.stringify(plainOf(main))), byKubectl } },
    ]);
    // Only Argo starts a step, so no other orchestrator's placeholder is filled in.
    for (const { job: one } of own.steps) inspect(one, () => [{ placeholders: one._step.texts }]);
  }
}
