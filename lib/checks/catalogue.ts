import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { nearest } from '../model';
import type { Rule } from './rule';

const FOLDER = join(__dirname, 'rules');
const ids = readdirSync(FOLDER).flatMap((name) => /^([\w-]+)\.[jt]s$/.exec(name)?.[1] ?? []);
// eslint-disable-next-line @typescript-eslint/no-require-imports -- so that a rule is its file, and no list can miss it
const load = (id: string): Rule => ({ id, ...require(join(FOLDER, id)).default });

/** Every rule, by id. */
export const RULES: ReadonlyMap<string, Rule> = new Map(ids.sort().map((id) => [id, load(id)]));

/** The id that a person most likely meant. */
export const nearestId = (id: string) => nearest(id, RULES.keys(), 40);
