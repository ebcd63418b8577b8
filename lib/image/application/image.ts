import { digest, sortedEntries, unlessEmpty } from '../../model';
import { type BuildContext, type ContextFiles, contextOf, digestOf } from '../context';
import { mavenImage } from '../dockerfile';
import type { Image } from '../image';
import { ownSources } from '../own-jar';
import { type ApplicationLayer, type BaseImages, type BuildSettings, settingsIn } from '../props';
import { APP, applicationContext } from './context';
import { buildToolsFor } from './layer';

type Props = ApplicationLayer & BuildSettings & { readonly repository: string; readonly baseImages?: BaseImages };

const NEEDS_PYTHON = /^(requirements\.txt$|python-project\/|app\/.*\.py$)/;

/** The `digestAt` of some layers. Many jobs may have one main file, so each is read once. */
function digestsIn({ copied }: ContextFiles, base: Image) {
  const digests = new Map<string, string | undefined>();
  function compute(path: string): string | undefined {
    if (!path.startsWith(`${APP}/`)) return undefined;
    const file = copied[`app${path.slice(APP.length)}`];
    if (file) return digestOf(file);
    const sources = sortedEntries(copied).filter(([name]) => buildToolsFor([name]).length > 0);
    if (!path.endsWith('.jar') || sources.length === 0) return base.traits.digestAt?.(path);
    return digest(sources.map(([, source]) => digestOf(source)).join(), 64);
  }
  return (path: string) => digests.get(path) ?? digests.set(path, compute(path)).get(path);
}

/** An application's layers on top of another image. `files` are from `listApplication`. */
export function applicationImage(base: Image, folder: string, props: Props, files: ContextFiles) {
  const { repository, systemPackages = [] } = props;
  const settings = { ...base.settings, ...settingsIn(props) };
  const { runtime, user, hasOwnJar } = base.traits;
  const own = Object.keys({ ...files.copied, ...files.written });
  const names: readonly string[] = [...(base.names ?? []), ...own];
  base.root?.require({ python: own.some((name) => NEEDS_PYTHON.test(name)) });

  // Neither what a build tool makes nor what a prebuilt image holds can be listed.
  const canList = base.root !== undefined && buildToolsFor(names).length === 0;
  const paths = names.filter((name) => name.startsWith('app/')).map((name) => APP + name.slice('app'.length));
  const contents = () => ({ ...base.contents(), files: canList ? unlessEmpty(paths) : undefined });

  const sources = hasOwnJar ? undefined : ownSources();
  const maven = props.baseImages?.maven ?? mavenImage(runtime.java);
  const from = {
    maven,
    gradle: props.baseImages?.gradle,
    java: runtime.java,
    user,
    settings,
    systemPackages,
    ownSources: sources,
  };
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
    traits: { ...base.traits, hasOwnJar: true, digestAt: digestsIn(files, base) },
    repository,
    settings,
    root: base.root,
    bare: base.bare ?? base,
    names,
    contents,
    current,
  };
}
