// Sizes and durations: cdk8s's own, or text as Spark and Kubernetes write it.
import type { Duration, Size } from 'cdk8s';
import type { Fields } from './data';

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, min: 6e4, h: 36e5, d: 864e5 };

/** A size as text. */
export const SIZE = /^\s*(\d+(?:\.\d+)?) ?([kmgtpKMGTP])[iI]?[bB]?\s*$/;

/** A duration as text. It has no capitals: `1M` would be read as a minute, where people mean a month. */
export const DURATION = /^\s*(\d+(\.\d+)? ?(ms|s|min|m|h|d)\s*)+$/;

/** A size in whole mebibytes, rounded up. Every unit is a power of 1024, as in Spark. NaN for text that is no size. */
export function mebibytes(size: Size | string): number {
  const text = typeof size === 'string' ? size : size.asString();
  const [, amount, unit = ''] = SIZE.exec(text.toLowerCase()) ?? [];
  return Math.ceil(Number(amount) * 1024 ** ('kmgtp'.indexOf(unit) - 1));
}

/** A size as Kubernetes writes it back, so that a diff against the live object is empty. */
export function quantity(size: Size | string): string {
  const amount = mebibytes(size);
  const power = [3, 2, 1].find((exponent) => amount % 1024 ** exponent === 0) ?? 0;
  return `${amount / 1024 ** power}${'MGTP'[power]}i`;
}

/** A duration in whole milliseconds, rounded up. Text may have several parts, as in `1h30m`. NaN for text that is no duration. */
export function milliseconds(duration: Duration | string): number {
  if (typeof duration !== 'string') return Math.ceil(duration.toMilliseconds({ integral: false }));
  if (!DURATION.test(duration)) return NaN;
  const parts = [...duration.matchAll(/([\d.]+) ?([a-z]+)/g)];
  return Math.ceil(parts.reduce((sum, [, amount, unit = '']) => sum + Number(amount) * (MILLISECONDS[unit] ?? NaN), 0));
}

/** A duration in whole seconds, rounded up. */
export function seconds(duration: Duration | string): number {
  return Math.ceil(milliseconds(duration) / 1000);
}

/** The spec of a PVC. */
export function claimSpec(mode: string, size: Size | string, storageClassName: string | undefined): Fields {
  return { accessModes: [mode], storageClassName, resources: { requests: { storage: quantity(size) } } };
}
