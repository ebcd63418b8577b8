import fc from 'fast-check';

const TRAPS = ['no', 'on', 'y', '~', 'null', '0o777', '0X1F', '0B11', '1e1_0', '1_000', '.5', '-.inf', '1:30', '2026-01-31', '<<', '=', '', ' ', '- a', 'a: b', 'a #b', '$(HOME)', '$$', '${x}', '\\', '"', "'", 'é日本😀', '\t', '\n', '\r', '\x1b', '\x7f', '\x85', '\xa0', '\u2028', '\ufeff', '---', '!', '*', '&', '%', '|', '0', '_', '+', 'e', 'x'];

/** Text that YAML, Kubernetes or a shell might change. */
export const awkwardText = fc.array(fc.constantFrom(...TRAPS), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''));
export const AWKWARD_TEXTS = [...TRAPS, ...fc.sample(awkwardText, { seed: 1, numRuns: 1500 })];
