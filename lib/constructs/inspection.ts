// Constructs leave their facts here, and one validation on the App hands them all to the checks.
import { isDeepStrictEqual } from 'node:util';
import type { ApiObject, App } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { Manifest } from '../cdk8s/manifest';
import { objectsUnder } from '../cdk8s/objects';
import { appOf, oneFor, synthesisOf } from '../cdk8s/synthesis';
import { nearestId, RULES } from '../checks/catalogue';
import { check } from '../checks/check';
import { type Patched, patchedFacts } from '../manifests/patched';
import {
  acknowledgedIn,
  type Facts,
  type Finding,
  formatFindings,
  hasToken,
  type KubeObject,
  MARKS,
  RESOLVES_TOKENS,
  tokensInUse,
  unique,
} from '../model';
import * as is from '../model/schema';

/** A patched object is read back only when it is checked, since its tokens may be known by then. */
type Observation = Facts & { readonly patched?: Patched };

const PLAN_SUBJECTS = [
  'change',
  'lack',
  'quota',
  'nodes',
  'platforms',
  'operator',
  'leftover',
  'cpuDefault',
  'placeholders',
] as const;

const inspectionOf = oneFor((app: App) => {
  synthesisOf(app).validateWith(() => {
    markForPlan(app);
    return [reportFindings(app, findingsOf(app)) ?? []].flat();
  });
  return {
    observers: [] as { owner: IConstruct; observe: () => readonly Observation[] }[],
    acknowledged: new Map<IConstruct, readonly string[]>(),
    locators: new Map<IConstruct, (finding: Finding) => string>(),
    printed: new Set<string>(),
    placeholders: new Set<IConstruct | undefined>(),
  };
});

/** Has a construct checked. `observe` is called at synth, when every construct exists. */
export function inspect(owner: IConstruct, observe: () => readonly Observation[]): void {
  inspectionOf(appOf(owner)).observers.push({ owner, observe });
  synthesisOf(appOf(owner)).changed();
}

/** Has facts checked that are known already, and gives their owner back. */
export function note<Owner extends IConstruct>(owner: Owner, ...facts: readonly Facts[]): Owner {
  inspect(owner, () => facts);
  return owner;
}

/** Says where in a file a finding belongs, for a construct and all below it that were made from that file. */
export function locateWith(scope: IConstruct, placeOf: (finding: Finding) => string): void {
  inspectionOf(appOf(scope)).locators.set(scope, placeOf);
}

/** Says that a construct's objects are placeholders for those of props that cannot be used, so no rule is shown them. */
export function markPlaceholder(owner: IConstruct): void {
  inspectionOf(appOf(owner)).placeholders.add(owner);
}

/** Reads a construct's props, and reports what is wrong at synth. Undefined if a required prop is unusable. */
export function propsOf<T>(owner: IConstruct, declaration: is.Prop<T>, props: unknown): T | undefined {
  const { value, facts } = is.readProps(declaration, props);
  note(owner, facts);
  return value;
}

/**
 * Accepts findings by id, for a construct and all below it. Pass the App to accept them everywhere.
 * docs/checks.md lists the ids.
 */
export function acknowledge(scope: IConstruct, ...ids: string[]): void {
  for (const id of ids) {
    const refusal = `${scope.node.path || 'App'}: cannot acknowledge ${JSON.stringify(id)}.`;
    // A prop that cannot be read cannot be honoured.
    if (id === 'invalid-prop') throw new Error(`${refusal} Correct the prop instead.`);
    if (!RULES.has(id)) throw new Error(`${refusal} Use an id from a finding, such as "${nearestId(String(id))}".`);
  }
  const { acknowledged } = inspectionOf(appOf(scope));
  acknowledged.set(scope, [...(acknowledged.get(scope) ?? []), ...ids]);
  synthesisOf(appOf(scope)).changed();
}

/** `plan` and `run` see only objects, so those carry the acknowledged ids that they can raise. */
function markForPlan(app: App): void {
  for (const [scope, ids] of inspectionOf(app).acknowledged) {
    const forPlan = ids.filter((id) => PLAN_SUBJECTS.some((subject) => RULES.get(id)?.[subject]));
    if (forPlan.length === 0) continue;
    for (const { metadata } of objectsUnder(scope).filter((one) => Manifest.is(one) && one.node.id === 'Resource')) {
      const before = acknowledgedIn({ metadata: metadata.toJson() as KubeObject['metadata'] });
      metadata.addAnnotation(
        MARKS.acknowledge,
        unique([...before, ...forPlan])
          .sort()
          .join(),
      );
    }
  }
}

/** What each construct of an App has left to be checked. */
export function* observationsOf(app: App): Iterable<{ owner: IConstruct; observed: readonly Observation[] }> {
  for (const { owner, observe } of inspectionOf(app).observers) yield { owner, observed: observe() };
}

/** What the checks find about a construct, without what is acknowledged or speaks of a value not known yet. */
export function findingsIn(owner: IConstruct, observed: readonly Observation[]): Finding[] {
  const isAccepted = ({ id }: Finding) =>
    owner.node.scopes.some((scope) => inspectionOf(appOf(owner)).acknowledged.get(scope)?.includes(id));
  const placeOf = (finding: Finding) =>
    owner.node.scopes.flatMap((scope) => inspectionOf(appOf(owner)).locators.get(scope) ?? []).at(-1)?.(finding);
  return check(observed.map((facts) => (facts.patched ? patchedFacts(facts.patched) : facts)))
    .filter((finding) => !hasToken(finding) && !isAccepted(finding))
    .map((finding) => ({ ...finding, path: placeOf(finding) ?? owner.node.path }));
}

/** Prints the warnings that were not printed before, and returns the errors as text. */
export function reportFindings(app: App, findings: readonly Finding[]): string | undefined {
  const { printed } = inspectionOf(app);
  const isNew = (finding: Finding) => !printed.has(JSON.stringify(finding));
  const warnings = findings.filter(({ severity }) => severity === 'warning').filter(isNew);
  for (const warning of warnings) printed.add(JSON.stringify(warning));
  if (warnings.length > 0) console.warn(`${formatFindings(warnings)}\n`);
  const errors = findings.filter(({ severity }) => severity === 'error');
  return errors.length > 0 ? `spark-constructs:\n\n${formatFindings(errors)}\n` : undefined;
}

/** All that the checks find in an App. */
export function findingsOf(app: App): Finding[] {
  const findings: Finding[] = [];
  for (const { owner, observed } of observationsOf(app)) findings.push(...findingsIn(owner, observed));

  const mayHoldTokens = tokensInUse() && !app.node.tryGetContext(RESOLVES_TOKENS);
  const seen = new Map<string, ApiObject>();
  for (const object of objectsUnder(app)) {
    if (inspectionOf(app).placeholders.has(object.node.scope)) continue;
    const { apiGroup, kind, name, metadata, chart } = object;
    const key = `${apiGroup} ${metadata.namespace} ${kind} ${name}`;
    const other = seen.get(key);
    seen.set(key, object);
    const twin = other && {
      path: other.node.path,
      sameChart: other.chart === chart,
      differs: !isDeepStrictEqual(other.toJson(), object.toJson()),
    };
    const strayToken = mayHoldTokens && hasToken(object.toJson());
    findings.push(...findingsIn(object, [{ object: { kind, name, twin, strayToken } }]));
  }
  return findings;
}
