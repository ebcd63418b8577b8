// cdk8s cannot be given another YAML writer, but its YAML library prints an alias node just as it is told.
import type { Fields } from '../model';
import { toYaml } from './yaml';

/** Has cdk8s write an object through `toYaml`, while it stays plain data to everything else. */
export function writtenByUs(object: Fields): Fields {
  return Object.defineProperties(object, {
    [Symbol.for('yaml.node.type')]: { value: Symbol.for('yaml.alias') },
    toString: { value: () => toYaml(object).slice(0, -1) },
  });
}
