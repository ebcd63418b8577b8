import type { Runtime } from '../model';
import { type Image, SPARK_USER } from './image';
import type { RegistryImageProps } from './props';

/** A prebuilt image. All that is known of it is what its props declare. */
export function registryImage(reference: string, props: Partial<RegistryImageProps>, runtime: Runtime): Image {
  const { user = SPARK_USER, connectors = [], python } = props;
  return {
    traits: { runtime, user, hasOwnJar: false, connectors },
    contents: () => ({ built: false, connectors, python, packages: [] }),
    current: () => ({ reference }),
  };
}
