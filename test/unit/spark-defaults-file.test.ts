import { join } from 'node:path';
import { loadSparkConf } from '../../lib';
import { scratch } from '../support/synth';

const load = (content) => loadSparkConf(join(scratch({ conf: content }), 'conf'));
const TEXT = [
  '# a comment \\',
  '! another',
  'spark.a   1  ',
  '  spark.b=x=y',
  'spark.c : é\\u00e9',
  'spark.d\t-Da=1 \\',
  '    -Db=C:\\\\',
  '',
  'spark.e',
  'spark.a 2',
].join('\n');
const CONF = { 'spark.a': '2', 'spark.b': 'x=y', 'spark.c': 'éé', 'spark.d': '-Da=1 -Db=C:\\', 'spark.e': '' };

test.each([
  ['LF', TEXT],
  ['CRLF with a byte-order mark', `\ufeff${TEXT.replaceAll('\n', '\r\n')}\r\n`],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['UTF-16 LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('reads %s', (_, content) => expect(load(content)).toEqual(CONF));

test('names the file, the line and the fix for what it cannot read', () => {
  expect(() => load(Buffer.from('a 1\nb é', 'latin1'))).toThrow(/conf: line 2 is not valid UTF-8\. Save it as UTF-8/);
  expect(() => load('a 1\nb C:\\users')).toThrow(/line 2 .* Double the backslash/);
  expect(() => load('a 1\nb\u00a02')).toThrow(/line 2 has a no-break space \(U\+00A0\)/);
  expect(() => load('```properties\na 1\n```')).toThrow(/line 1 has a Markdown code fence/);
  expect(load('# a\u00a0b\na 1\u00a0km')).toEqual({ a: '1\u00a0km' });
  expect(() => loadSparkConf('missing.conf')).toThrow(/Cannot load missing\.conf: ENOENT/);
});
