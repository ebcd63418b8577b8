import { isDeepStrictEqual } from 'node:util';
import { isPlain, textIn } from '../../model';
import { errorIf, type Report, rule } from '../rule';

/** Lists that stand for a map by name. */
const BY_NAME = /^(env|volumes|containers|initContainers|sidecars)$/;

function namesTwice(items: readonly unknown[], at: string, report: Report): void {
  const earlier = new Map<string, unknown>();
  for (const [index, item] of items.entries()) {
    const name = isPlain(item) ? textIn(item.name) : undefined;
    if (!isPlain(item) || name === undefined) continue;
    // A variable may build on its earlier value.
    if (earlier.has(name) && !textIn(item.value)?.includes(`$(${name})`)) {
      // Only Spark's own container gets its variables in a way that lets a name come twice.
      const isHarmless =
        /(driver|executor)\.env$|^spec(\.template)?\.volumes$/.test(at) && isDeepStrictEqual(earlier.get(name), item);
      report(`${at}[${index}]`, name, errorIf(!isHarmless));
    }
    earlier.set(name, item);
  }
}

function visit(value: unknown, at: string, report: Report): void {
  if (Array.isArray(value)) value.forEach((item, index) => visit(item, `${at}[${index}]`, report));
  if (!isPlain(value)) return;
  for (const key in value) {
    const inner = value[key];
    if (Array.isArray(inner) && BY_NAME.test(key)) namesTwice(inner, `${at}.${key}`, report);
    if (typeof inner === 'object') visit(inner, `${at}.${key}`, report);
  }
}

export default rule('error', {
  description: 'A YAML key or a name in a list appears twice, so it is refused or the first value is lost.',
  fix: 'Keep one. Between two objects, put a line with ---.',
  repeats(repeats, report) {
    for (const { at, lines, differs } of repeats) {
      const why = `The key is on line ${lines[0]} and on line ${lines[1]}, and only the last one counts.`;
      report(at, undefined, { why, ...errorIf(differs) });
    }
  },
  manifest({ object }, report) {
    visit(object.spec, 'spec', report);
  },
});
