// Sizes and durations as text give what cdk8s's own give.
import { Duration, Size } from 'cdk8s';
import { mainOf } from '../support/synth';

test.each([
  ['4g', Size.gibibytes(4)],
  ['4Gi', Size.gibibytes(4)],
  [' 4 GB', Size.gibibytes(4)],
  ['1.5Gi', Size.mebibytes(1536)],
  ['512m', Size.mebibytes(512)],
  ['1048576k', Size.gibibytes(1)],
  ['1TiB', Size.tebibytes(1)],
])('the size %j', (text, size) => {
  const withSize = (memory) => mainOf({ executor: { memory, scratch: { size: memory, storageClassName: 'fast' } } });
  expect(withSize(text)).toEqual(withSize(size));
});

test.each([
  ['2h', Duration.hours(2)],
  ['90s', Duration.seconds(90)],
  ['5m', Duration.minutes(5)],
  ['5min', Duration.minutes(5)],
  ['1h30m', Duration.minutes(90)],
  ['1.5d', Duration.hours(36)],
  ['1500ms', Duration.millis(1500)],
])('the duration %j', (text, duration) => {
  const withTime = (timeout) =>
    mainOf({ timeout, terminationGracePeriod: timeout, schedule: '@daily', cleanUpAfter: timeout });
  expect(withTime(text)).toEqual(withTime(duration));
});
