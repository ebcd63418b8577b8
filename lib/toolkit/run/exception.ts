import type { Exception } from '../../model';
import { CHATTER } from './spark-log';

const LOGGED = /^(\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d |\d{4}-\d\d-\d\d[ T]\d\d:\d\d|\{"ts":)/;
/** These say nothing of why a program ended. */
const NO_REASON = /^WARNING: |SparkUserAppException/;
const TRACEBACK = 'Traceback (most recent call last):';
const IN_MAIN = 'Exception in thread "main" ';
const PYTHON_FRAME = /^\s+File "(.+)", line (\d+)/;
const NOT_THE_PROGRAMS_FILE = /\/(pyspark|py4j)[\w.-]*\/|^<|\/python3[\d.]*\/|-packages\//;
const NOT_THE_PROGRAMS_CLASS =
  /^(org\.apache|scala|java|jdk|sun|py4j|sparkconstructs|io\.(netty|delta)|software\.amazon|com\.amazonaws)\b/;
const LONGEST = 500;

const short = (text: string) => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text).trim();

/** The lines from `start` to the end of that exception. Spark's log may cut into it, and does follow it. */
function blockFrom(lines: readonly string[], start: number): string[] {
  const block: string[] = [];
  for (const line of lines.slice(start)) {
    if (!LOGGED.test(line)) block.push(line);
    else if (block[0]?.startsWith(IN_MAIN) || block.slice(1).some((kept) => /^\S/.test(kept))) break;
  }
  return block;
}

/** A failed task's error has a long preamble, and the exception itself at its end. */
const withoutPreamble = (text: string) =>
  text.replace(/^.*Job aborted due to stage failure: .*?\(TID \d+\) \(.*?\): /, '');

function withCause(text: string, place: string | undefined, block: readonly string[]): Exception {
  const root = block.findLast((line) => line.startsWith('Caused by: '))?.slice('Caused by: '.length);
  const [shown, cause] = [short(withoutPreamble(text)), root && short(withoutPreamble(root))];
  return { text: shown, place, cause: cause === shown ? undefined : cause };
}

function inPython(block: readonly string[]): Exception {
  // A worker's exception arrives inside the JVM's, which arrives inside the driver's.
  const inner = block.findLastIndex((line) => line.endsWith(TRACEBACK));
  const end = block.findIndex((line, index) => index > inner && /^\S/.test(line));
  const frames = block.slice(0, end).flatMap((line) => {
    const [, file = '<', number] = PYTHON_FRAME.exec(line) ?? [];
    return NOT_THE_PROGRAMS_FILE.test(file) ? [] : `${file}:${number}`;
  });
  const [text = '', next = ''] = block.slice(end);
  if (text.startsWith('py4j.protocol.Py4JJavaError')) return withCause(next.replace(/^: /, ''), frames.at(-1), block);
  return { text: short(text.replace(/^pyspark\.[\w.]*\.(?=\w+:)/, '')), place: frames.at(-1) };
}

function inJvm(block: readonly string[]): Exception {
  const frames = block.flatMap((line) => /^\s+at (?:\S+\/)?(\S+\(.*\))/.exec(line)?.[1] ?? []);
  return withCause(
    block[0]?.slice(IN_MAIN.length) ?? '',
    frames.find((frame) => !NOT_THE_PROGRAMS_CLASS.test(frame)),
    block,
  );
}

/** Where spark-submit exits by itself, it prints the exception without the JVM's words before it. */
function markedInMain(log: readonly string[]): readonly string[] {
  const exit = log.findLastIndex((line) => /Calling System\.exit\(\) with exit code [1-9]/.test(line));
  const start = exit < 0 ? -1 : log.findIndex((line, index) => index > exit && /^[\w$]+\.[\w.$]+(: |$)/.test(line));
  return start < 0 ? log : log.with(start, IN_MAIN + log[start]);
}

/** What these say is the end of an executor, which is told of elsewhere in the log. */
const LOSS = /ExecutorLostFailure|SparkContext was shut down|executor failures|FetchFailed|worker exited unexpectedly/;

/** The exception in the end of a driver's log, if it has one, with the lines that bear on the failure. */
export function failureIn(log: readonly string[]): { exception?: Exception; lastWords?: string; evidence: string } {
  const lines = markedInMain(log);
  const starts = (line: string) =>
    line === TRACEBACK || (line.startsWith(IN_MAIN) && !line.includes('SparkUserAppException'));
  const start = lines.findLastIndex(starts);
  const block = start < 0 ? [] : blockFrom(lines, start);
  const exception = block.length > 0 ? (block[0] === TRACEBACK ? inPython : inJvm)(block) : undefined;
  const text = block.join('\n');
  const losses =
    exception && !LOSS.test(text)
      ? []
      : lines.filter((line) => /OOMKilled|OutOfMemoryError|Lost executor|exit code 52\b/.test(line));
  const isOfSpark = (line: string) => [LOGGED, CHATTER, NO_REASON].some((pattern) => pattern.test(line));
  const lastWords = lines.findLast((line) => /^\S/.test(line) && !isOfSpark(line));
  return { exception, lastWords: lastWords && short(lastWords), evidence: [text, ...losses].join('\n') };
}
