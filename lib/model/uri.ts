/** The parts of a Hadoop path. */
export interface Uri {
  /** In lower case. */
  readonly scheme: string;
  /** The bucket, `container@account…` or `host:port`; empty in `local:///a` and `file:/a`. */
  readonly authority: string;
  readonly path: string;
}

/** `user:password@`, whose password may have "/" or "@" in it. Only a bucket's URI cannot have a port there instead. */
const LOGIN = /^(s3[an]?:\/\/|[\w+.-]+:\/\/(?![^/:]*:\d+\/))[^/@:[]*:[^@]*@([^/]*@)?/i;

/** Splits a path that starts with a scheme, and gives undefined for any other text. A login in it is left out. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, authority = '', path = ''] =
    /^([a-z][a-z0-9+.-]*):(?:\/\/([^/]*)|(?=\/))(.*)$/is.exec(text.replace(LOGIN, '$1')) ?? [];
  return scheme === undefined ? undefined : { scheme: scheme.toLowerCase(), authority, path };
}

/** Every URI inside some text, as in `--input=s3a://a/b,gs://c/d`. The `mysql` of `jdbc:mysql://` is no scheme. */
export function urisIn(text: string): Uri[] {
  if (!text.includes('://')) return [];
  return text.match(/(?<![\w:+.-])[a-z][a-z0-9+.-]*:\/\/[^\s,'"`]*/gi)?.flatMap((match) => parseUri(match) ?? []) ?? [];
}

/** The host of a URL or of a `host:port`, in lower case. */
export function hostOf(url: string): string {
  return url
    .replace(/^[\w+]+:\/\/([^/]*@)?/, '')
    .replace(/(:\d*)?([/?#].*)?$/, '')
    .toLowerCase();
}

/** Whether a host is this machine itself. */
export const isLoopback = (host: string) => /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(host);

/** The URLs in a file's text, each up to its path, and with any login that it has. */
export const urlsIn = (text: string) => [...new Set(text.match(/\b[a-z+]{2,20}:\/\/[^\s"'/<]+/gi))];
