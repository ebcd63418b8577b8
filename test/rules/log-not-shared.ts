import { VolumeStorage } from '../../lib';
import { history } from '../support/cases';

export const [mistakes, nearCases] = [[], [new VolumeStorage({ claim: 'logs', path: '/mnt/logs' })]].map((storage) => [
  history({ storage, logDirectory: '/mnt/logs/events' }),
]);
