// The tables that scripts/ extracts from Spark's jars and Kubernetes' schemas. Each is read on first use.
import { asset } from '../model';
import { SPARK_LINES } from '../spark';

function table<T>(name: string, parse: (text: string) => T): () => T {
  let value: T | undefined;
  return () => (value ??= parse(asset(`tables/${name}`)));
}

/** A key's type on some Spark minor versions. */
export type KeyRow = { readonly type: string; readonly lines: readonly string[] };

/** Each Spark and Hadoop key with its type in each minor version that has it. A key that ends in "." is a prefix. */
export const keyTable = table('keys.tsv', (text) => {
  const keys = new Map<string, KeyRow[]>();
  for (const row of text.trim().split('\n')) {
    const [key = '', type = '', lines = ''] = row.split('\t');
    keys.set(key, [...(keys.get(key) ?? []), { type, lines: lines === 'all' ? SPARK_LINES : lines.split(' ') }]);
  }
  return keys;
});

/** Field names and types. scripts/extract-schemas.ts describes the notation. */
export const schemaTable = table(
  'schemas.json',
  (text) => JSON.parse(text) as { roots: Record<string, string>; structs: Record<string, string>[] },
);
