import { job } from '../support/synth';

export const [mistakes, nearCases] = [
  ['Europe/Pariss', 'europe/paris', 'PST', '+01:00'],
  ['UTC', 'Europe/Kyiv', 'US/Pacific', 'Etc/GMT+5', 'America/Port-au-Prince'],
].map((zones) => zones.map((timeZone) => job({ schedule: '@daily', timeZone })));
