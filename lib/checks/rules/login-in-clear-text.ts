import { hostOf, isLoopback } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: 'The image build would send a password over plain HTTP.',
  downloads({ urls, logins }, report) {
    for (const { at, url } of urls) {
      const host = hostOf(url);
      const logsIn = logins.includes(host) || /\$\{\w+\}.*@/.test(url);
      const fix = `Use https for ${host}. If it has a private CA, add that to the images in baseImages.`;
      if (/^(\w+\+)?http:/i.test(url) && logsIn && !isLoopback(host)) report(at, undefined, { fix });
    }
  },
});
