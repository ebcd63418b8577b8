import { nearest, unique } from '../../model';
import { parseSparkSize } from '../../spark';
import { rule } from '../rule';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[df]?$|^-?Infinity$/i;
const SIZE = { test: (value: string) => parseSparkSize(value.replace(/^-/, '')) !== undefined };
const TYPES: Readonly<Record<string, readonly [form: Pick<RegExp, 'test'>, expected: string, example: string]>> = {
  boolean: [/^(true|false)$/i, 'true or false', 'true'],
  int: [/^[-+]?\d+$/, 'a whole number with no unit', '200'],
  double: [NUMBER, 'a number', '0.5'],
  size: [SIZE, 'a whole number with k, m, g or t', '4g or 1536m'],
  time: [/^-?\d+(us|ms|s|m|min|h|d)?$/i, 'a whole number with ms, s, m, h or d', '120s'],
};

export default rule('wrong-value', 'error', {
  why: 'Its reader takes {expected}, and refuses this.',
  fix: 'Write it like {example}.',
  key({ at, value, type = '' }, report) {
    const [form, expected, example] = TYPES[type] ?? [];
    if (form && !form.test(value)) report(at, value, { expected, example });
    if (!type.startsWith('one of:')) return;
    const words = unique(type.slice('one of:'.length).split(','));
    if (value.split(',').every((part) => words.some((word) => word.toLowerCase() === part.toLowerCase()))) return;
    report(at, value, { expected: `one of ${words.join(', ')}`, example: nearest(value, words, 20) ?? '' });
  },
});
