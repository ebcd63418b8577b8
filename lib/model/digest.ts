import { createHash } from 'node:crypto';
import { derive } from './tokens';

/** The first characters of a SHA-256. */
export function digest(content: string | Uint8Array, length = 8): string {
  return createHash('sha256').update(content).digest('hex').slice(0, length);
}

/** An ending for the name of a variable, which keeps those of two stores or catalogs apart. */
export const variableSuffix = (owner: string) => derive(owner, (known) => digest(known).toUpperCase());

/** The longest name that every submitter takes, with or without a schedule. */
const GENERATED_LENGTH = 43;

/** A DNS-1035 label from a construct's path. Live objects carry these names: the rule must never change. */
export function generatedName(path: string): string {
  const readable = path
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(-(GENERATED_LENGTH - 9))
    .replace(/^[^a-z]+|-$/g, '');
  return `${readable || 'spark'}-${digest(path)}`;
}
