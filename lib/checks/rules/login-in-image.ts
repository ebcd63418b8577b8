import { rule } from '../rule';

/** A user with no password is a token if it is at least this long. */
const TOKEN_LENGTH = 20;

function holdsLogin(url: string): boolean {
  const [user = '', password] = url.replace(/^.*?:\/\/|@[^@]*$|\$\{\w+\}/g, '').split(':');
  return (Boolean(password) && password !== 'x-oauth-basic') || (user.length >= TOKEN_LENGTH && !user.includes('@'));
}

/** Whether any of some URLs has a login written into it. */
export const hasLogin = (urls: readonly string[] = []) => urls.some((url) => url.includes('@') && holdsLogin(url));

export default rule('error', {
  description: "A URL contains a password, which would be copied to the output folder and the builder's cache.",
  fix: "Remove it, and set the image's logins: { HOST: 'VARIABLE' }. A requirements file can also use ${VARIABLE}.",
  imageFiles(files, report) {
    for (const { at, path, urls } of files) if (hasLogin(urls)) report(at, path);
  },
});
