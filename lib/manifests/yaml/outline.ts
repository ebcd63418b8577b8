// Where each field of a document stands. This parses it again, so only a document with findings pays for it.
import { isDeepStrictEqual } from 'node:util';
import type { Schema } from 'js-yaml';
import { grouped, isPlain, type Repeat } from '../../model';
import { listen } from './parse';

interface Node {
  readonly value: unknown;
  readonly line: number;
  /** A colon follows it. */
  readonly isKey?: boolean;
}

/** A field of a map, or an item of a list. */
interface Entry extends Node {
  readonly key: string;
}

const COLON = /[ \t]*:/y;

function entriesOf(holder: object, children: readonly Node[]): Entry[] {
  if (Array.isArray(holder)) return children.map((child, index) => ({ ...child, key: `${index}` }));
  return children.flatMap(({ value, line, isKey }, index) =>
    isKey ? { key: typeof value === 'object' ? '' : `${value}`, line, value: children[index + 1]?.value } : [],
  );
}

/** The lines of a document that parses. They count from `first`. */
export class Outline {
  private readonly root: Node;
  /** The entries of each map and list by key, with those that a later one replaces. */
  private readonly entries = new WeakMap<object, { byKey: Map<string, Entry[]>; longestKey: number }>();

  constructor(source: string, first: number, schema?: Schema) {
    const top: Node[] = [];
    const open = [{ line: first, children: top }];
    listen(
      source,
      (event, state) => {
        const here = first + state.line;
        if (event === 'open') return void open.push({ line: here, children: [] });
        const { line, children } = open.pop() ?? { line: here, children: [] };
        const value: unknown = state.result;
        if (typeof value === 'object' && value && !this.entries.has(value)) this.add(value, children);
        COLON.lastIndex = state.position;
        // A node opens before the space in front of it, so a map starts where its first key does.
        const start = children[0]?.line ?? (state.kind === 'scalar' ? here : line);
        open.at(-1)?.children.push({ value, line: start, isKey: COLON.test(state.input) });
      },
      schema,
    );
    this.root = top[0] ?? { value: undefined, line: first };
  }

  private add(holder: object, children: readonly Node[]): void {
    // Variables and the like are lists of named things, and are found by name too.
    const namesOf = ({ key, value }: Entry) =>
      Array.isArray(holder) && isPlain(value) && typeof value.name === 'string' ? [key, value.name] : [key];
    const byKey = grouped(entriesOf(holder, children), namesOf);
    const longestKey = [...byKey.keys()].reduce((longest, key) => Math.max(longest, key.length), 0);
    this.entries.set(holder, { byKey, longestKey });
  }

  /** The deepest node on a path, and the rest of that path. Keys may hold dots, so the longest that fits is taken. */
  nodeAt(path: string): Node & { readonly rest: string } {
    let node = this.root;
    let rest = path.replace(/\[(\d+)\]/g, '.$1');
    while (rest && typeof node.value === 'object' && node.value) {
      const { byKey, longestKey = 0 } = this.entries.get(node.value) ?? {};
      let end = `${rest}.`.lastIndexOf('.', longestKey);
      while (end > 0 && !byKey?.has(rest.slice(0, end))) end = rest.lastIndexOf('.', end - 1);
      const entry = end > 0 ? byKey?.get(rest.slice(0, end))?.at(-1) : undefined;
      if (!entry) break;
      node = entry;
      rest = rest.slice(end + 1);
    }
    return { ...node, rest };
  }

  /** The line of a field such as `spec.sparkConf.spark.master`, or of as much of that path as exists. */
  lineOf(path: string): number {
    return this.nodeAt(path).line;
  }

  /** The keys under a path whose value a later one of the same name replaces. */
  repeatsIn(path: string): Repeat[] {
    const repeats: Repeat[] = [];
    const visit = (holder: unknown, at: string): void => {
      if (Array.isArray(holder)) return holder.forEach((item, index) => visit(item, `${at}[${index}]`));
      if (!isPlain(holder)) return;
      for (const [key, entries] of this.entries.get(holder)?.byKey ?? []) {
        const place = at ? `${at}.${key}` : key;
        const kept = entries.at(-1) as Entry;
        // A map may merge several others.
        for (const { line, value } of key === '<<' ? [] : entries.slice(0, -1))
          repeats.push({ at: place, lines: [line, kept.line], differs: !isDeepStrictEqual(value, kept.value) });
        visit(kept.value, place);
      }
    };
    visit(this.nodeAt(path).value, '');
    return repeats;
  }
}
