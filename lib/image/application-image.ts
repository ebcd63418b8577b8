import { type Strings, unlessEmpty } from '../model/data';
import type { ImageContents } from '../model/plan';
import type { ImageTraits, Needs } from '../model/workload';
import { APP, applicationContext } from './application-context';
import { type BuildContext, contextOf } from './context';
import type { Image } from './image';
import { mavenImage } from './runtime-context';

/** What an application adds to an image. */
export interface Application {
  readonly folder: string;
  readonly repository: string;
  /** From `listApplication`. */
  readonly files: Strings;
  readonly maven?: string;
}

/** An application's layers on top of another image, which gains what the workloads need. */
export class ApplicationImage implements Image {
  readonly traits: ImageTraits;
  readonly repository: string;
  /** Its files and those of the applications below it, by their path in a context. */
  private readonly names: readonly string[];
  private named?: { readonly base: string; readonly context: BuildContext };

  constructor(
    private readonly base: Image,
    private readonly application: Application,
  ) {
    const names = Object.keys(application.files);
    this.traits = { ...base.traits, hasOwnJar: true };
    this.repository = application.repository;
    this.names = base instanceof ApplicationImage ? [...base.names, ...names] : names;
    base.require({ python: names.some((name) => name === 'requirements.txt' || /^app\/.*\.py$/.test(name)) });
  }

  require(needs: Partial<Needs>): void {
    this.base.require(needs);
  }

  markRead(): void {
    this.base.markRead();
  }

  contents(): ImageContents {
    const below = this.base.contents();
    const files = this.names.filter((name) => name.startsWith('app/')).map((name) => APP + name.slice('app'.length));
    // Neither what Maven makes nor what an image from elsewhere holds can be listed.
    const isWhole = below.built && !this.names.some((name) => name.startsWith('project/'));
    return { ...below, files: isWhole ? unlessEmpty(files) : undefined };
  }

  reference(): string {
    return this.context().reference;
  }

  /** What must be built for it. Its tag is a hash of every file, so it is kept until the base changes. */
  context(): BuildContext {
    const base = this.base.reference();
    if (this.named?.base === base) return this.named.context;
    const { runtime, user, hasOwnJar } = this.base.traits;
    const {
      folder,
      repository,
      files,
      maven = mavenImage(this.base.contents().java ?? runtime.java),
    } = this.application;
    const written = applicationContext(files, { base, maven, user, lacksOwnJar: !hasOwnJar });
    this.named = { base, context: contextOf(`${folder}-app`, repository, `${runtime.spark}-app`, written) };
    return this.named.context;
  }
}
