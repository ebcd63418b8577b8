import { S3Credentials, S3Storage } from '../../lib';
import { history } from '../support/cases';
import { built, declared, job } from '../support/synth';

/** A job with the keys of this Secret, whose history server has those of the Secret "server". */
const loggingAs = (image, name, buckets) =>
  job((chart) => ({
    image: image(chart),
    storage: [new S3Storage({ buckets, credentials: S3Credentials.fromSecretName(chart, 'Own', name) })],
    historyServer: history({
      storage: [new S3Storage({ credentials: S3Credentials.fromSecretName(chart, 'Server', 'server') })],
    })(chart),
  }));

export const mistakes = [loggingAs(declared, 'reader')];

export const nearCases = [
  loggingAs(declared, 'server'),
  loggingAs(built, 'reader'),
  loggingAs(declared, 'reader', ['lake']),
];
