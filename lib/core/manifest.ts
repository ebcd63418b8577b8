import { ApiObject, type ApiObjectMetadata, type JsonPatch, Lazy } from 'cdk8s';
import type { Construct } from 'constructs';
import { type Fields, mapValues } from './data';
import { invalidate, isWritingYaml } from './inspection';
import { protectText } from './yaml';

/** A Kubernetes object. A field given as a function is computed at synth, when the image's tag is known. */
export interface ManifestProps {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: ApiObjectMetadata;
  readonly [field: string]: unknown;
}

/** An ApiObject whose text stays text in YAML, and which knows whether it was patched. */
export class Manifest extends ApiObject {
  /** cdk8s makes `instanceof` true of every ApiObject, for subclasses too. */
  static is(object: ApiObject): boolean {
    return Object.prototype.isPrototypeOf.call(Manifest.prototype, object);
  }

  /** Whether `addJsonPatch` was called, so that checks must read the result. */
  patched = false;

  constructor(
    scope: Construct,
    id: string,
    private readonly fields: ManifestProps,
  ) {
    const lazily = (field: unknown) =>
      typeof field === 'function' ? Lazy.any({ produce: field as () => unknown }) : field;
    super(scope, id, mapValues(fields, lazily) as ManifestProps);
    invalidate(this);
  }

  override addJsonPatch(...patches: JsonPatch[]): void {
    super.addJsonPatch(...patches);
    this.patched = true;
    invalidate(this);
  }

  /** The object as plain data, patches applied. */
  toPlain(): Fields {
    return super.toJson() as Fields;
  }

  /** The object before patches and resolvers, and with its undefined fields. Much faster than `toPlain`. */
  toRaw(): Fields {
    const now = (field: unknown) => (typeof field === 'function' ? (field as () => unknown)() : field);
    return { ...mapValues(this.fields, now), metadata: this.metadata.toJson() as unknown };
  }

  override toJson(): unknown {
    return isWritingYaml(this) ? protectText(this.toPlain()) : this.toPlain();
  }
}

/** Any object as plain data. */
export function plainOf(object: ApiObject): Fields {
  return Manifest.is(object) ? (object as Manifest).toPlain() : (object.toJson() as Fields);
}
