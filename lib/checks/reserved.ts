// Keys that belong to the submitter.
import { type Problem, rule } from '../core/findings';
import type { Plan } from '../core/plan';
import { keysOf } from './reading';

const reserved = rule(
  'reserved-key',
  'error',
  '{owner} sets it, and refuses or overrides another value.',
  '{instead}.',
);
const notInClientMode = rule(
  'driver-key-ignored',
  'error',
  "Here the driver's pod exists before Spark starts, so Spark cannot apply this to it.",
  'Use the props under driver, which work with every submitter.',
);

const IMAGE = /^spark\.kubernetes\.((driver|executor)\.)?container\.image$/;
const ACCOUNT = /^spark\.kubernetes\.authenticate\.(driver|executor)\.serviceAccountName$/;
const CONNECTION =
  /^spark\.(kubernetes\.driver\.)?master$|^spark\.kubernetes\.authenticate\.((driver|executor)\.)?oauthToken(File)?$/;
const TEMPLATE = /^spark\.kubernetes\.(driver|executor)\.podTemplate(File|ContainerName)$/;
const CLIENT_WIRING = /^spark\.(driver\.(host|bindAddress)|kubernetes\.driver\.pod\.name|submit\.deployMode)$/;
const DRIVER_POD =
  /^spark\.kubernetes\.(driverEnv\.|driver\.(label|annotation|secrets|secretKeyRef|volumes|node\.selector|service|scheduler)\.)/;

/** Checks for raw keys that the library or the Kubeflow operator sets. */
export function checkReserved(plan: Plan): Problem[] {
  const ours = plan.schemes !== undefined;
  if ((!ours && plan.submitter !== 'kubeflow') || plan.kind === 'history') return [];
  const client = plan.submitter === 'client';
  const problems: Problem[] = [];
  for (const key of keysOf(plan).typed) {
    const value = plan.conf[key];
    const refuse = (instead: string) =>
      problems.push(reserved(key, undefined, { owner: ours ? 'The library' : 'The operator', instead }));
    if (IMAGE.test(key)) refuse('Use image');
    else if (ACCOUNT.test(key)) refuse('Use serviceAccount');
    else if (CONNECTION.test(key)) refuse('Remove it');
    else if (key === 'spark.kubernetes.namespace' && plan.namespace && value !== plan.namespace)
      refuse("Set the chart's or the object's namespace");
    else if (ours && TEMPLATE.test(key)) refuse('Use podTemplate');
    else if (client && CLIENT_WIRING.test(key) && value !== 'client') refuse('Remove it');
    else if (client && DRIVER_POD.test(key)) problems.push(notInClientMode(key, undefined));
  }
  return problems;
}
