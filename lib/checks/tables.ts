import { table } from '../model';
import { SPARK_MINORS } from '../spark';

/** A key's type on some Spark minor versions. */
export type KeyRow = { readonly type: string; readonly minors: readonly string[] };

/** Each Spark and Hadoop key with its type in each minor version that has it. A key that ends in "." is a prefix. */
export const keyTable = table('keys.tsv', (text) => {
  const keys = new Map<string, KeyRow[]>();
  for (const row of text.trim().split('\n')) {
    const [key = '', type = '', minors = ''] = row.split('\t');
    keys.set(key, [...(keys.get(key) ?? []), { type, minors: minors === 'all' ? SPARK_MINORS : minors.split(' ') }]);
  }
  return keys;
});
