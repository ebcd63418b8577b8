import { type Strings, unlessEmpty } from '../model';
import { APP, applicationContext } from './application-context';
import { type BuildContext, contextOf } from './context';
import type { Image } from './image';
import { ownSources } from './own-jar';
import { mavenImage } from './runtime-context';

/** An application's layers on top of another image. `files` are from `listApplication`. */
export function applicationImage(base: Image, folder: string, repository: string, files: Strings, maven?: string) {
  const { runtime, user, hasOwnJar, connectors } = base.traits;
  const own = Object.keys(files);
  const names: readonly string[] = [...(base.names ?? []), ...own];
  base.root?.require({ python: own.some((name) => name === 'requirements.txt' || /^app\/.*\.py$/.test(name)) });

  // Neither what Maven makes nor what an image from elsewhere holds can be listed.
  const canList = base.root !== undefined && !names.some((name) => name.startsWith('project/'));
  const paths = names.filter((name) => name.startsWith('app/')).map((name) => APP + name.slice('app'.length));
  const contents = () => ({ ...base.contents(), files: canList ? unlessEmpty(paths) : undefined });

  const sources = hasOwnJar ? undefined : ownSources(runtime, connectors);
  const from = { maven: maven ?? mavenImage(runtime.java), user, ownSources: sources };
  const build = (on: string) => applicationContext(files, { base: on, ...from });
  // Its tag is a hash of every file, so it is kept until the base changes.
  let kept: { readonly on: string; readonly context: BuildContext } | undefined;
  const current = () => {
    const on = base.current().reference;
    if (kept?.on !== on)
      kept = { on, context: contextOf(`${folder}-app`, repository, `${runtime.spark}-app`, build(on)) };
    return kept.context;
  };
  return {
    traits: { ...base.traits, hasOwnJar: true },
    repository,
    root: base.root,
    bare: base.bare ?? base,
    names,
    contents,
    current,
  };
}
