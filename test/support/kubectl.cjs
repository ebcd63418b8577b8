// Stands in for kubectl. It answers each `get` from answers.json, and writes every other command to changes.jsonl.
const { appendFileSync, readFileSync } = require('node:fs');

const FAILURES = {
  forbidden: 'Error from server (Forbidden): it is forbidden: User "visitor" cannot get resource "it"',
  'no such kind': 'error: the server doesn\'t have a resource type "it"',
  away: 'E1224 memcache.go: no API groups\nThe connection to the server localhost:8080 was refused',
};

const args = process.argv.slice(2);
// A path of the API has the same answer as its resource.
const [, group, plural] = /^--raw=\/apis\/([^/]+)\/.*\/(\w+)\?/.exec(args[1]) ?? [];
const [verb, resource] = [args[0], group ? `${plural}.${group}` : args[1]];
const { afterDryRun, ...atFirst } = JSON.parse(readFileSync(`${process.env.FAKE_CLUSTER}/answers.json`, 'utf8'));
const hasDryRun = readFileSync(`${process.env.FAKE_CLUSTER}/changes.jsonl`, 'utf8').includes('--dry-run');
const answers = { ...atFirst, ...(hasDryRun && afterDryRun) };
const answer = answers['*'] ?? answers[`${resource} ${args[2]}`] ?? answers[resource];

if (typeof answer === 'string') {
  console.error(FAILURES[answer]);
  process.exitCode = 1;
} else if (verb === 'logs' && answer) {
  console.log(answer.join('\n'));
} else if (verb === 'get') {
  const found = resource.includes('/') ? answer : { items: answer ?? [] };
  if (found) console.log(JSON.stringify(found));
} else if (verb !== 'config') {
  const input = readFileSync(0, 'utf8');
  appendFileSync(
    `${process.env.FAKE_CLUSTER}/changes.jsonl`,
    `${JSON.stringify({ args, object: input && JSON.parse(input) })}\n`,
  );
  console.log(input);
}
