// cdk8s has no hook around synthesis, so an App's `synth` and `synthYaml` are wrapped.
import type { App } from 'cdk8s';
import type { IConstruct } from 'constructs';

class Synthesis {
  /** Whether the App is writing YAML now, and not just asked for JSON. */
  writing = false;
  /** Steps for after `app.synth()` has written the manifests, and so never after an error. */
  readonly after: (() => void)[] = [];
  private revision = 0;

  constructor(private readonly app: App) {
    const synth = app.synth.bind(app);
    const synthYaml = app.synthYaml.bind(app);
    app.synthYaml = () => this.write(synthYaml);
    app.synth = () => {
      this.write(synth);
      for (const step of this.after) step();
    };
  }

  /** Says that something changed which a check may read. */
  changed(): void {
    this.revision++;
  }

  /** The same function, run again only after a change. cdk8s validates the whole App once for each chart. */
  untilChanged<T>(compute: () => T): () => T {
    let kept: { revision: number; result: T } | undefined;
    return () => {
      if (kept?.revision !== this.revision) kept = { revision: this.revision, result: compute() };
      return kept.result;
    };
  }

  /** Stops synth with the errors that `find` gives. */
  validateWith(find: () => string[]): void {
    this.app.node.addValidation({ validate: this.untilChanged(find) });
  }

  private write<T>(synthesize: () => T): T {
    // Objects that are not ours report no change, so each synth counts as one.
    this.changed();
    this.writing = true;
    try {
      return synthesize();
    } finally {
      this.writing = false;
    }
  }
}

/** A function that gives each construct one value, made on first use. cdk8s's classes have no place for our state. */
export function oneFor<Owner extends IConstruct, T>(make: (owner: Owner) => T): (owner: Owner) => T {
  const values = new WeakMap<Owner, T>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, make(owner));
    return values.get(owner) as T;
  };
}

/** The App of a construct. cdk8s keeps `App.of` private. */
export const appOf = (scope: IConstruct) => scope.node.root as App;

/** The hooks of an App. */
export const synthesisOf = oneFor((app: App) => new Synthesis(app));
