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

const MEBIBYTES_PER_UNIT: Readonly<Record<string, number>> = {
  b: 2 ** -20,
  k: 2 ** -10,
  m: 1,
  g: 2 ** 10,
  t: 2 ** 20,
  p: 2 ** 30,
};

/** A size as Spark reads it (`512m`, `2g`, `2gb`), in mebibytes. Undefined for what Spark refuses (`4Gi`, `1.5g`). */
export function parseSparkSize(text: string | undefined, bareUnit: 'b' | 'k' | 'm' = 'm'): number | undefined {
  const [, amount, unit] = /^(\d+)(b|[kmgtp]b?)?$/.exec(text?.trim().toLowerCase() ?? '') ?? [];
  return amount === undefined ? undefined : Number(amount) * (MEBIBYTES_PER_UNIT[unit?.[0] ?? bareUnit] ?? 1);
}
