import { rule } from '../rule';

/** A user with no password is a token if it is at least this long. */
const TOKEN_LENGTH = 20;

function holdsLogin(url: string): boolean {
  const [user = '', password] = url.replace(/^.*?:\/\/|@[^@]*$|\$\{\w+\}/g, '').split(':');
  return (Boolean(password) && password !== 'x-oauth-basic') || (user.length >= TOKEN_LENGTH && !user.includes('@'));
}

/** The first of some URLs that has a login written into it. */
export const loginAmong = (urls: readonly string[] = []) => urls.find((url) => url.includes('@') && holdsLogin(url));

export default rule('login-in-image', 'error', {
  title: 'A URL in the image build contains a password.',
  why: "It has a password for {host} in a URL, which would be copied to the output folder and into the builder's cache.",
  fix: "Take it out of the URL, and give the image logins: { '{host}': 'VARIABLE' }. A requirements file can also say ${VARIABLE}.",
  imageFiles(files, report) {
    for (const { at, path, urls } of files) {
      const url = loginAmong(urls);
      if (url) report(at, path, { host: url.replace(/.*@/, '') });
    }
  },
});
