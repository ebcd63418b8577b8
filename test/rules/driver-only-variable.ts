import { hadoop, secret } from '../support/cases';

export const [mistakes, nearCases] = [{ driver: { env: { KEY: secret } } }, { env: { KEY: secret } }].map((props) => [
  hadoop({ 'fs.s3a.secret.key': '${env.KEY}' }, props),
]);
