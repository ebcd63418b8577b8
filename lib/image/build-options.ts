import * as is from '../model/schema';
import { BUILDERS } from './builder';

const declared = {
  /**
   * The program to build with.
   * @default the first of docker, podman and buildah that works
   */
  builder: is.oneOf(...BUILDERS),
  /**
   * The network of the build's steps.
   * @default docker's own, and `host` for podman and buildah
   */
  network: is.text,
  /**
   * The platform of images that have no `platform` prop, as `linux/amd64`.
   * @default this machine's
   */
  platform: is.text,
};

/** How images are built. */
export interface BuildOptions extends is.Props<typeof declared> {}
/** Its declaration. */
export const buildOptions = is.object<BuildOptions>(declared);
