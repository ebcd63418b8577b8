// cdk8s does not tell whether an object was patched, and its YAML writer changes some text.
import {
  ApiObject,
  type ApiObjectMetadata,
  ImplicitTokenResolver,
  type IResolver,
  type JsonPatch,
  Lazy,
  LazyResolver,
  NumberStringUnionResolver,
} from 'cdk8s';
import type { Construct } from 'constructs';
import { type Fields, mapValues, tidied } from '../model';
import { ownerLabelsOf } from './owner-labels';
import { appOf, synthesisOf } from './synthesis';
import { writtenByUs } from './yaml-alias';

/** A Kubernetes object. A field given as a function is computed at synth, when the image's tag is known. */
interface ManifestProps {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: ApiObjectMetadata;
  readonly [field: string]: unknown;
}

const isLazy = (field: unknown): field is () => unknown => typeof field === 'function';
const isBuiltIn = ({ constructor }: IResolver) =>
  [LazyResolver, ImplicitTokenResolver, NumberStringUnionResolver].some((type) => type === constructor);

/** An ApiObject whose text stays text in YAML, and which knows whether it was patched. */
export class Manifest extends ApiObject {
  /** cdk8s makes `instanceof` true of every ApiObject, for subclasses too. */
  static is(object: ApiObject): object is Manifest {
    return Object.prototype.isPrototypeOf.call(Manifest.prototype, object);
  }

  /** Whether `addJsonPatch` was called, so that checks must read the result. */
  patched = false;

  constructor(
    scope: Construct,
    id: string,
    private readonly fields: ManifestProps,
  ) {
    const lazily = (field: unknown) => (isLazy(field) ? Lazy.any({ produce: field }) : field);
    super(scope, id, mapValues(fields, lazily) as ManifestProps);
    for (const [key, value] of Object.entries(ownerLabelsOf(this.chart))) this.metadata.addLabel(key, value);
    synthesisOf(appOf(this)).changed();
  }

  override addJsonPatch(...patches: JsonPatch[]): void {
    super.addJsonPatch(...patches);
    this.patched = true;
    synthesisOf(appOf(this)).changed();
  }

  /** The object with its patches applied. Its keys may be in any order, and some may be undefined. */
  toFields(): Fields {
    if (this.patched || !appOf(this).resolvers.every(isBuiltIn)) return super.toJson() as Fields;
    // With nothing to patch or resolve, cdk8s's two passes over every value would change nothing.
    const fields = mapValues(this.fields, (field) => (isLazy(field) ? field() : field));
    return Object.assign(fields, { metadata: this.metadata.toJson() as unknown });
  }

  override toJson(): unknown {
    const { apiVersion, kind, metadata, ...rest } = this.toFields();
    const json = { apiVersion, kind, metadata, ...(tidied(rest) as Fields) };
    return synthesisOf(appOf(this)).writing ? writtenByUs(json) : json;
  }
}
