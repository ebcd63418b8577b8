import { S3Credentials, S3Storage } from '../../lib';
import { on } from '../support/cases';

export const [mistakes, nearCases] = [['3.5.10'], ['4.0.2']].map(([version]) => [
  on(version, (chart) => ({ storage: [new S3Storage({ credentials: S3Credentials.podIdentity(chart, 'Id') })] })),
]);
