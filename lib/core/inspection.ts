// The check stage: constructs register checks, and one validation on the App runs them all.
import { ApiObject, type App } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { type Finding, formatFindings, nearest, type Problem, rule, rules } from './findings';
import { hasToken, tokensInUse } from './tokens';

/** A pure check with the plain data that it reads. A back end runs it again once the tokens in `value` are known. */
export interface Check {
  readonly value: unknown;
  readonly run: (value: unknown) => readonly Problem[];
}

/** Pairs a value with its check. */
export function check<T>(value: T, run: (value: T) => readonly Problem[]): Check {
  return { value, run: run as Check['run'] };
}

/** A check whose result is already known. */
export function found(...problems: readonly Problem[]): Check {
  return check(undefined, () => problems);
}

/** The context key by which a back end says that it resolves tokens. */
export const RESOLVES_TOKENS = 'spark-constructs:resolves-tokens';

/** The one rule that cannot be acknowledged: a prop that cannot be read cannot be honoured. */
export const INVALID_PROP = 'invalid-prop';

const duplicateObject = rule(
  'duplicate-object',
  'error',
  '{other} makes an object of the same kind, name and namespace, and applying one overwrites the other.',
  'Give one of them another name, or make the object once and share it.',
);
const unresolvedOutput = rule(
  'unresolved-output',
  'error',
  'It holds the result of asString(), and only a SparkStack can replace that with the value.',
  "Pass a plain string under cdk8s, or define the chart in new SparkStack(name, { define }) from 'spark-constructs/pulumi'.",
);

class Inspector {
  readonly checks: { owner: IConstruct; produce: () => readonly Check[] }[] = [];
  readonly acknowledged = new Map<IConstruct, Set<string>>();
  readonly afterSynth: (() => void)[] = [];
  /** cdk8s validates once for each chart and once more, so the result is kept until something changes. */
  errors?: string[];
  /** Counts the changes. A synth is one too, since objects that are not ours report none. */
  revision = 0;
  writing = false;
  private readonly printed = new Set<string>();

  constructor(private readonly app: App) {
    app.node.addValidation({ validate: () => (this.errors ??= this.validate()) });
    // cdk8s has no hook around synthesis.
    const [synth, synthYaml] = [app.synth.bind(app), app.synthYaml.bind(app)];
    app.synthYaml = () => this.write(synthYaml);
    app.synth = () => {
      this.write(synth);
      for (const step of this.afterSynth) step();
    };
  }

  /** Prints each warning once, and returns the errors as text. */
  report(findings: readonly Finding[]): string | undefined {
    const warnings = findings.filter((finding) => {
      const key = finding.severity === 'warning' && JSON.stringify(finding);
      return key && !this.printed.has(key) && this.printed.add(key);
    });
    if (warnings.length > 0) console.warn(`${formatFindings(warnings)}\n`);
    const errors = findings.filter(({ severity }) => severity === 'error');
    return errors.length > 0 ? formatFindings(errors) : undefined;
  }

  invalidate(): void {
    this.errors = undefined;
    this.revision++;
  }

  private write<T>(synthesize: () => T): T {
    this.invalidate();
    this.writing = true;
    try {
      return synthesize();
    } finally {
      this.writing = false;
    }
  }

  private validate(): string[] {
    const errors = this.report(findingsOf(this.app));
    return errors ? [`spark-constructs:\n\n${errors}\n`] : [];
  }
}

const inspectors = new WeakMap<IConstruct, Inspector>();

function inspectorOf(scope: IConstruct): Inspector {
  const app = scope.node.root as App;
  let inspector = inspectors.get(app);
  if (!inspector) inspectors.set(app, (inspector = new Inspector(app)));
  return inspector;
}

/** Registers checks for a construct. A function is called at synth, when every construct exists. */
export function inspect(owner: IConstruct, checks: readonly Check[] | (() => readonly Check[])): void {
  inspectorOf(owner).checks.push({ owner, produce: typeof checks === 'function' ? checks : () => checks });
  invalidate(owner);
}

/** Says that something changed which a check may read. */
export function invalidate(scope: IConstruct): void {
  inspectorOf(scope).invalidate();
}

/** What was read from the App at one revision holds until the next. */
export function revisionOf(scope: IConstruct): number {
  return inspectorOf(scope).revision;
}

/** Runs a step after `app.synth()` has written the manifests, and so never after an error. */
export function afterSynth(scope: IConstruct, step: () => void): void {
  inspectorOf(scope).afterSynth.push(step);
}

/** Whether the App is writing YAML now, and not just asked for JSON. */
export function isWritingYaml(scope: IConstruct): boolean {
  return inspectorOf(scope).writing;
}

/**
 * Accepts findings by id, for a construct and all below it. Pass the App to accept them everywhere.
 * docs/checks.md lists the ids.
 */
export function acknowledge(scope: IConstruct, ...ids: string[]): void {
  for (const id of ids) {
    if (rules.has(id) && id !== INVALID_PROP) continue;
    const advice =
      id === INVALID_PROP
        ? 'Correct the prop instead.'
        : `Use an id from a finding, such as "${nearest(String(id), rules.keys(), 40)}".`;
    throw new Error(`${scope.node.path || 'App'}: cannot acknowledge ${JSON.stringify(id)}. ${advice}`);
  }
  const { acknowledged } = inspectorOf(scope);
  acknowledged.set(scope, new Set([...(acknowledged.get(scope) ?? []), ...ids]));
  invalidate(scope);
}

/** Every registered check in an App, with its owner. */
export function* checksOf(app: IConstruct): Iterable<{ owner: IConstruct; check: Check }> {
  for (const { owner, produce } of inspectorOf(app).checks) for (const check of produce()) yield { owner, check };
}

/** Gives problems their owner, without those that are acknowledged or that speak of a value not known yet. */
export function attribute(owner: IConstruct, problems: readonly Problem[]): Finding[] {
  if (problems.length === 0) return [];
  const { acknowledged } = inspectorOf(owner);
  return problems
    .filter(
      (problem) => !hasToken(problem) && !owner.node.scopes.some((scope) => acknowledged.get(scope)?.has(problem.id)),
    )
    .map((problem) => ({ ...problem, path: owner.node.path }));
}

/** Prints the warnings that were not printed before, and returns the errors as text. */
export function report(scope: IConstruct, findings: readonly Finding[]): string | undefined {
  return inspectorOf(scope).report(findings);
}

/** All that the checks find in an App. */
export function findingsOf(app: IConstruct): Finding[] {
  const findings: Finding[] = [];
  for (const { owner, check } of checksOf(app)) findings.push(...attribute(owner, check.run(check.value)));

  const strayTokens = tokensInUse() && !app.node.tryGetContext(RESOLVES_TOKENS);
  const seen = new Map<string, ApiObject>();
  for (const object of app.node.findAll()) {
    if (!(object instanceof ApiObject)) continue;
    const label = `${object.kind} ${object.name}`;
    const key = `${object.apiGroup} ${object.metadata.namespace} ${label}`;
    const other = seen.get(key);
    if (other) {
      // Two charts may be meant for two clusters, so only one chart's objects clash for certain.
      const severity = other.chart === object.chart ? 'error' : 'warning';
      findings.push(
        ...attribute(object, [{ ...duplicateObject('name', label, { other: other.node.path }), severity }]),
      );
    }
    seen.set(key, object);
    if (strayTokens && hasToken(object.toJson())) {
      findings.push(...attribute(object, [unresolvedOutput(object.kind, undefined)]));
    }
  }
  return findings;
}
