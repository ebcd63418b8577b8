/** The parts of a Hadoop path. */
export interface Uri {
  /** In lower case. */
  readonly scheme: string;
  /** The bucket, `container@account…` or `host:port`; empty in `local:///a` and `file:/a`. */
  readonly authority: string;
  readonly path: string;
}

/** Splits a path that starts with a scheme, and gives undefined for any other text. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, authority = '', path = ''] = /^([a-z][a-z0-9+.-]*):(?:\/\/([^/]*)|(?=\/))(.*)$/is.exec(text) ?? [];
  return scheme === undefined ? undefined : { scheme: scheme.toLowerCase(), authority, path };
}

/** Every URI inside some text, as in `--input=s3a://a/b,gs://c/d`. The `mysql` of `jdbc:mysql://` is no scheme. */
export function urisIn(text: string): Uri[] {
  if (!text.includes('://')) return [];
  return text.match(/(?<![\w:+.-])[a-z][a-z0-9+.-]*:\/\/[^\s,'"`]*/gi)?.flatMap((match) => parseUri(match) ?? []) ?? [];
}
