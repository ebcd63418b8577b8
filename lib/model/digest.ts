import { createHash } from 'node:crypto';

/** The first characters of a SHA-256. */
export function digest(content: string | Buffer, length = 8): string {
  return createHash('sha256').update(content).digest('hex').slice(0, length);
}
