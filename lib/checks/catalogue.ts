import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { nearest } from '../model';
import type { Rule } from './rule';

const FOLDER = join(__dirname, 'rules');
const files = readdirSync(FOLDER).filter((name) => /^[\w-]+\.[jt]s$/.test(name));
// eslint-disable-next-line @typescript-eslint/no-require-imports -- so that a rule is its file, and no list can miss it
const all = files.sort().map((name) => (require(join(FOLDER, name)) as { default: Rule }).default);

/** Every rule, by id. */
export const RULES: ReadonlyMap<string, Rule> = new Map(all.map((entry) => [entry.id, entry]));

/** The id that a person most likely meant. */
export const nearestId = (id: string) => nearest(id, RULES.keys(), 40);
