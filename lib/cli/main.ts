#!/usr/bin/env node
import { nearest } from '../model';
import { COMMANDS, Misuse } from './commands';
import { ownPackage } from './init/own-package';

const OVERVIEW = `Usage: spark-constructs COMMAND

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`)
  .join('\n')}

\`spark-constructs COMMAND --help\` has a command's options, and \`spark-constructs --version\` the version.`;

const commandNamed = (name = '') => (Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined);

function helpFor(name: string | undefined): string {
  const command = commandNamed(name);
  return command
    ? `Usage: spark-constructs ${name} ${command.usage}\n\n${command.summary}\n${command.details}`
    : OVERVIEW;
}

function print(text: string): number {
  console.log(text);
  return 0;
}

async function main(words: string[]): Promise<number> {
  const [name = '', ...args] = words;
  // What follows "--" is the job's.
  const own = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  if (name === '--version' || name === '-v') return print(ownPackage().version);
  if (name === 'help') return print(helpFor(args[0]));
  if (own.includes('--help') || own.includes('-h')) return print(helpFor(name));
  try {
    const command = commandNamed(name);
    if (command) return await command.run(args);
    const meant = nearest(name, Object.keys(COMMANDS));
    throw new Misuse(
      name ? `There is no command "${name}".${meant ? ` The nearest is "${meant}".` : ''}` : 'Name a command.',
    );
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const isMisuse = error instanceof Misuse || code?.startsWith('ERR_PARSE_ARGS');
    console.error(isMisuse ? `${message}\n\n${helpFor(name)}` : message);
    return 2;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
