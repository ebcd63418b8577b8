import { createHash } from 'node:crypto';

/** The first characters of a SHA-256. */
export function digest(content: string | Uint8Array, length = 8): string {
  return createHash('sha256').update(content).digest('hex').slice(0, length);
}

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
