import { ApiObject, type ApiObjectMetadata, type JsonPatch, Lazy } from 'cdk8s';
import type { Construct } from 'constructs';
import type * as Yaml from 'yaml';
import { type Fields, isPlain, mapValues } from './data';
import { invalidate, isWritingYaml } from './inspection';

/** A Kubernetes object. A field given as a function is computed at synth, when the image's tag is known. */
export interface ManifestProps {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: ApiObjectMetadata;
  readonly [field: string]: unknown;
}

// Go's YAML reader takes more spellings for a number than cdk8s's writer knows (`0o777`, `0X1F`, `1e1_0`), reads `<<` as
// a merge, and breaks lines at characters that the writer leaves bare.
const MISREAD = /^[-+]?(0[box][\da-f_]*|[\d.][\d_.]*e[-+\d_]+|\.[\d_]+|[\d_]+\.[\d_]*_[\d_]*|_[\d_]+)$|^<<$|^=$/i;
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/;

/** Text as a double-quoted YAML scalar that every reader takes back unchanged. */
export function quoted(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(new RegExp(UNPRINTABLE, 'g'), escape);
}

/** Replaces, in place, each string that would not survive as cdk8s writes it with a YAML node that does. */
function forceQuotes(value: unknown): unknown {
  if (typeof value === 'string') {
    if (!MISREAD.test(value)) return value;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- rarely needed, and slow to load
    const { Scalar } = require('yaml') as typeof Yaml;
    return Object.assign(new Scalar(value), { type: Scalar.QUOTE_DOUBLE });
  }
  if (Array.isArray(value) || isPlain(value)) {
    const fields = value as Record<string, unknown>;
    for (const key in fields) fields[key] = forceQuotes(fields[key]);
  }
  return value;
}

/** An ApiObject whose text stays text in YAML, and which knows whether it was patched. */
export class Manifest extends ApiObject {
  /** Whether `addJsonPatch` was called, so that checks must read the result. */
  patched = false;

  constructor(scope: Construct, id: string, props: ManifestProps) {
    const lazily = (field: unknown) =>
      typeof field === 'function' ? Lazy.any({ produce: field as () => unknown }) : field;
    super(scope, id, { ...props, ...mapValues(props, lazily) });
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

  override toJson(): unknown {
    return isWritingYaml(this) ? forceQuotes(this.toPlain()) : this.toPlain();
  }
}
