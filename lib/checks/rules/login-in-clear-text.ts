import { hostOf, isLoopback } from '../../model';
import { rule } from '../rule';

export default rule('login-in-clear-text', 'error', {
  title: 'The image build would send a password over plain HTTP.',
  why: 'The build logs in to {host} over plain HTTP, so anyone on the network between them can read the password.',
  fix: 'Use https. If the host has a private CA, put that in the images of baseImages.',
  downloads({ urls, logins }, report) {
    for (const { at, url } of urls) {
      const host = hostOf(url);
      const logsIn = logins.includes(host) || /\$\{\w+\}.*@/.test(url);
      if (/^(\w+\+)?http:/i.test(url) && logsIn && !isLoopback(host)) report(at, undefined, { host });
    }
  },
});
