#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { ownPackage } from '../toolkit/init/own-package';
import { addBuild } from './commands/build';
import { addCheck, addExplain } from './commands/check';
import { addDeploy } from './commands/deploy';
import { addImport } from './commands/import';
import { addInit } from './commands/init';
import { addPlan } from './commands/plan';
import { addRun } from './commands/run';
import { addRuns } from './commands/runs';
import { addShell } from './commands/shell';
import { addSynth } from './commands/synth';
import { addTune } from './commands/tune';

const program = new Command('spark-constructs')
  .version(ownPackage().version, '-v, --version')
  .showHelpAfterError()
  .exitOverride();
for (const add of [
  addInit,
  addImport,
  addDeploy,
  addRun,
  addRuns,
  addTune,
  addShell,
  addSynth,
  addBuild,
  addPlan,
  addCheck,
  addExplain,
])
  add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

// A command sets its own exit code. Wrong usage, and whatever a command throws, gives 2.
program.parseAsync().catch((error: Error) => {
  const isPrinted = error instanceof CommanderError;
  if (!isPrinted) console.error(error.message);
  process.exitCode = isPrinted && error.exitCode === 0 ? 0 : 2;
});
