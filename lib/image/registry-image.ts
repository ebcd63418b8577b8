import type { ImageContents } from '../model/plan';
import type { Runtime } from '../model/runtime';
import type { ImageTraits } from '../model/workload';
import { type Image, SPARK_USER } from './image';
import type { RegistryImageProps } from './props';

/** An image made elsewhere. All that is known of it is what its props declare. */
export class RegistryImage implements Image {
  readonly traits: ImageTraits;

  constructor(
    private readonly name: string,
    private readonly props: Partial<RegistryImageProps>,
    runtime: Runtime,
  ) {
    this.traits = { runtime, user: props.user ?? SPARK_USER, hasOwnJar: false, connectors: props.connectors ?? [] };
  }

  require(): void {}

  markRead(): void {}

  contents(): ImageContents {
    return { built: false, connectors: this.traits.connectors, python: this.props.python, packages: [] };
  }

  reference(): string {
    return this.name;
  }
}
