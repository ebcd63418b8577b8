import { createInterface } from 'node:readline';
import { containerName } from '../../model';
import { routineFinder } from './spark-log';
import type { Run } from './start';

const LINES_KEPT = 3000;

/** The log of one attempt. It is emitted with no line twice, however often the connection drops. */
export class DriverLog {
  /** Its last lines. */
  readonly lines: string[] = [];
  /** Spark's id for the application, once a line has named it. */
  applicationId?: string;
  private lastStamp = '';
  /** How many lines with that stamp were emitted. */
  private atLastStamp = 0;
  private reading?: Promise<void>;
  private readonly isRoutine = routineFinder();
  private hasFailed = false;

  constructor(
    private readonly run: Run,
    private readonly pod: string,
    private readonly signal: AbortSignal,
  ) {}

  /** Connects, unless it is connected. */
  follow(): Promise<void> {
    this.reading ??= this.read().finally(() => (this.reading = undefined));
    return this.reading;
  }

  /** Resolves once all that an ended driver has printed is out. */
  async finish(): Promise<void> {
    await this.reading;
    await this.follow();
  }

  /** Standard output and standard error are stamped apart, so stamps can go back a little. */
  private noteStamp(stamp: string): void {
    if (stamp > this.lastStamp) this.atLastStamp = 0;
    if (stamp < this.lastStamp) return;
    this.lastStamp = stamp;
    this.atLastStamp++;
  }

  private async read(): Promise<void> {
    const { kubectl, namespace } = this.run;
    const since = this.lastStamp ? [`--since-time=${this.lastStamp.replace(/\.\d+/, '')}`] : [];
    const flags = [
      `--namespace=${namespace}`,
      `--container=${containerName('driver')}`,
      '--follow',
      '--timestamps',
      ...since,
    ];
    const child = kubectl.start(['logs', this.pod, ...flags], this.signal);
    const seenUpTo = this.lastStamp;
    let repeats = this.atLastStamp;
    let stamp = '';
    for await (const entry of createInterface({ input: child.stdout, crlfDelay: Infinity })) {
      // What follows a carriage return has no stamp of its own.
      const [, own, line = ''] = /^(?:(\d{4}-\d\d-\d\dT\S+) ?)?(.*)$/s.exec(entry) ?? [];
      stamp = own ?? stamp;
      if (stamp < seenUpTo || (stamp === seenUpTo && repeats-- > 0)) continue;
      this.noteStamp(stamp);
      this.run.emit({ type: 'log', line, isRoutine: this.isRoutine(line) });
      this.applicationId ??= /\bspark-[0-9a-f]{32}\b/.exec(line)?.[0];
      if (this.lines.push(line) > 2 * LINES_KEPT) this.lines.splice(0, LINES_KEPT);
    }
    // A connection that drops is taken up again, so only a log of which nothing has come is news.
    const failure = await child.failure;
    if (!failure || this.hasFailed || this.lastStamp) return;
    this.hasFailed = true;
    this.run.emit({ type: 'progress', text: `its log cannot be read: ${failure.message}` });
  }
}
