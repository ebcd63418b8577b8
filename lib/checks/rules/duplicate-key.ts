import { isDeepStrictEqual } from 'node:util';
import { isPlain, textIn } from '../../model';
import { type Report, rule } from '../rule';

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
      const reason = 'The list has this name twice, so it is refused, or the first entry is lost';
      report(`${at}[${index}]`, name, { reason }, isHarmless ? 'warning' : 'error');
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

export default rule('duplicate-key', 'error', {
  title: 'A YAML map or a list has the same key twice.',
  fix: 'Keep one. Between two objects, put a line with ---.',
  repeats(repeats, report) {
    for (const { at, lines, differs } of repeats) {
      const outcome = differs ? 'the first value is lost' : 'a strict reader refuses that';
      const reason = `It is on line ${lines[0]} and on line ${lines[1]}, and ${outcome}`;
      report(at, undefined, { reason }, differs ? 'error' : 'warning');
    }
  },
  manifest({ spec, at }, report) {
    visit(spec, at, report);
  },
});
