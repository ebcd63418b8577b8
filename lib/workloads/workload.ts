import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { checkPlan } from '../checks/check-plan';
import { explain } from '../checks/explain';
import { checkPatched } from '../checks/manifest';
import { unique } from '../core/data';
import { check, inspect } from '../core/inspection';
import { type Manifest, plainOf } from '../core/manifest';
import { generatedName } from '../core/names';
import { type Plan, type Role, ROLES } from '../core/plan';
import { objectFor } from './access';
import { checkReferences, claimsIn, objectsOf } from './referenced';
import type { Resolved } from './resolve';
import type { Rendered } from './submitters/renderer';
import { metastoreClaim } from './tables';

/** What jobs and servers have in common. */
export abstract class Workload extends Construct {
  /** The name of its objects. */
  readonly name: string;
  /** The service account of its pods. */
  readonly serviceAccountName: string;
  private resolved?: Resolved;

  /** @internal */
  protected constructor(scope: Construct, id: string, props: { readonly name?: string } | undefined) {
    super(scope, id);
    this.name = typeof props?.name === 'string' ? props.name : generatedName(this);
    this.serviceAccountName = this.name;
  }

  /** The effective conf with who set each key, and what its pods request. */
  explain(): string {
    const { resolved } = this;
    return resolved
      ? explain({ ...resolved, image: resolved.image._reference() })
      : `${this.node.path} has props that cannot be used. Synthesize to see them.`;
  }

  /** @internal The name of its Service inside the cluster. */
  protected get _host(): string {
    const { namespace } = Chart.of(this);
    return namespace ? `${this.name}.${namespace}.svc` : this.name;
  }

  /** @internal Makes the main object, and has it checked. `render` runs at synth, when the image's tag is known. */
  protected _finish(
    resolved: Resolved,
    account: string,
    head: { readonly apiVersion: string; readonly kind: string; readonly name: string },
    render: () => Rendered,
  ): Manifest {
    Object.assign(this, { serviceAccountName: account, resolved });
    const claim = metastoreClaim(resolved.props.metastore);
    if (claim) objectFor(resolved, 'Metastore', 'v1', 'PersistentVolumeClaim', { spec: claim });
    // What was rendered for the checks is written next, so it is kept until then.
    let checked: Rendered | undefined;
    const spec = () => {
      const rendered = checked ?? render();
      checked = undefined;
      return rendered.spec;
    };
    const main = objectFor(resolved, 'Resource', head.apiVersion, head.kind, { metadata: { name: head.name }, spec });

    inspect(this, () => {
      const objects = objectsOf(resolved);
      const plan = planOf(resolved, head.name, (checked = render()).pods, claimsIn(objects));
      // Only what users write as Kubernetes fields can be of the wrong shape.
      const templates = ROLES.some((role) => hasRawFields(resolved, role)) ? undefined : {};
      return [
        checkReferences(resolved, objects),
        main.patched
          ? check({ object: plainOf(main), plan }, (value) => checkPatched(value.object, value.plan))
          : check(plan, (value) => checkPlan(value, templates)),
      ];
    });
    return main;
  }
}

function hasRawFields({ inputs }: Resolved, role: Role): boolean {
  const { podTemplate, tolerations, affinity, mounts } = inputs[role].options;
  return (podTemplate ?? tolerations ?? affinity ?? mounts) !== undefined;
}

function planOf(resolved: Resolved, name: string, pods: Plan['pods'], claims: Plan['claims']): Plan {
  const { kind, submitter, namespace, runtime, language, mainFile, mainClass, schedule, conf, origins, image, stores } =
    resolved;
  const schemes = unique(stores.flatMap((store) => store._schemes.slice(0, 1)));
  return {
    kind,
    submitter,
    name,
    namespace,
    runtime,
    image: image._reference(),
    contents: image._contents(),
    language,
    mainFile,
    mainClass,
    arguments: resolved.arguments,
    schedule,
    conf,
    origins,
    pods,
    claims,
    schemes,
  };
}
