import { JsonPatch } from 'cdk8s';
import { patched, plain } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  ...['0 0 3 * * *', '60 * * * *', '0 3 * * 7', '0 0 30 2 *', '*/0 * * * *', 'daily', '0 3 L * *'].map((schedule) =>
    job({ schedule }),
  ),
  job({ schedule: 'TZ=UTC 0 3 * * *', submitter: plain }),
  patched(JsonPatch.replace('/spec/schedule', '* * *'), { schedule: '@daily', submitter: plain }),
];

export const nearCases = [
  '*/15 0-6,22 ? JAN-mar MON-FRI',
  ' 0  3 29 2 * ',
  '@every 1h30m',
  'CRON_TZ=Asia/Kolkata 5/10 * * * *',
  '0 0 30 2 1',
].map((schedule) => job({ schedule }));
