import { type Duration, type Size, SizeRoundingBehavior } from 'cdk8s';

/** A size in whole mebibytes, rounded up. */
export function mebibytes(size: Size): number {
  return Math.ceil(size.toMebibytes({ rounding: SizeRoundingBehavior.NONE }));
}

/** A size as Kubernetes writes it back, so that a diff against the live object is empty. */
export function quantity(size: Size): string {
  let [amount, unit] = [mebibytes(size), 0];
  while (amount % 1024 === 0 && unit < 3) [amount, unit] = [amount / 1024, unit + 1];
  return `${amount}${'MGTP'[unit]}i`;
}

/** A duration in whole milliseconds, rounded up. */
export function milliseconds(duration: Duration): number {
  return Math.ceil(duration.toMilliseconds({ integral: false }));
}

/** A duration in whole seconds, rounded up. */
export function seconds(duration: Duration): number {
  return Math.ceil(milliseconds(duration) / 1000);
}
