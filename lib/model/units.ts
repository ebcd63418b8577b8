import { type Duration, type Size, SizeRoundingBehavior } from 'cdk8s';
import type { Fields } from './data';

/** A size in whole mebibytes, rounded up. */
export function mebibytes(size: Size): number {
  return Math.ceil(size.toMebibytes({ rounding: SizeRoundingBehavior.NONE }));
}

/** A size as Kubernetes writes it back, so that a diff against the live object is empty. */
export function quantity(size: Size): string {
  const amount = mebibytes(size);
  const power = [3, 2, 1].find((exponent) => amount % 1024 ** exponent === 0) ?? 0;
  return `${amount / 1024 ** power}${'MGTP'[power]}i`;
}

/** A duration in whole milliseconds, rounded up. */
export function milliseconds(duration: Duration): number {
  return Math.ceil(duration.toMilliseconds({ integral: false }));
}

/** A duration in whole seconds, rounded up. */
export function seconds(duration: Duration): number {
  return Math.ceil(milliseconds(duration) / 1000);
}

/** The spec of a claim. */
export function claimSpec(mode: string, size: Size, storageClassName: string | undefined): Fields {
  return { accessModes: [mode], storageClassName, resources: { requests: { storage: quantity(size) } } };
}
