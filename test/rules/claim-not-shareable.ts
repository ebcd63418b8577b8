import { Committer, StagingVolume } from '../../lib';
import { object } from '../support/cases';
import { job } from '../support/synth';

const claim = (chart, mode) => object(chart, 'PersistentVolumeClaim', 'data', { spec: { accessModes: [mode] } });

export const mistakes = [
  job((chart) => ({
    committer: Committer.directory({
      staging: StagingVolume.fromClaim(chart, 'S', claim(chart, 'ReadWriteOnce')),
    }),
  })),
  job((chart) => ({ executor: { mounts: { '/data': { claim: claim(chart, 'ReadWriteOnce').name } } } })),
];

export const nearCases = [
  job((chart) => ({ mounts: { '/data': { claim: claim(chart, 'ReadWriteMany') } } })),
  job((chart) => ({ driver: { mounts: { '/data': { claim: claim(chart, 'ReadWriteOnce') } } } })),
];
