// A driver in a pod of our own, read back from its container's arguments.
import type { Container, Strings } from '../model';

/** What spark-submit is told. `program` is the main file and its arguments, and `options` all that comes before. */
export function submitLineOf({ args: words = [] }: Container): { options: string[]; program: string[]; conf: Strings } {
  const conf: Record<string, string> = {};
  let index = words[0] === 'driver' ? 1 : words.length;
  for (; words[index]?.startsWith('--'); index += 2) {
    const [key = '', value = ''] = words[index + 1]?.split(/=(.*)/s) ?? [];
    if (words[index] === '--conf') conf[key] = value;
  }
  return { options: words.slice(0, index), program: words.slice(index), conf };
}
