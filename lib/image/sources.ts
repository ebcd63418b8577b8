// Where a build's downloads come from, and how it logs in there. A login is only ever the name of a variable here.
import {
  asset,
  defined,
  derive,
  type Facts,
  hostOf,
  type ImageFile,
  sortedEntries,
  type Strings,
  unique,
} from '../model';
import type { BuildSettings } from './props';

const xmlText = (text: string) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

function mavenSettings(urls: readonly string[], logins: Strings): string {
  const id = (index: number) => `<id>spark-constructs-${index}</id>`;
  const listed = (tag: string) =>
    urls.map((url, index) => `      <${tag}>${id(index)}<url>${xmlText(url)}</url></${tag}>\n`).join('');
  const servers = urls.flatMap((url, index) => {
    const name = logins[hostOf(url)];
    const login = `<username>\${env.${name}_USER}</username><password>\${env.${name}_PASSWORD}</password>`;
    return name ? `    <server>${id(index)}${login}</server>\n` : [];
  });
  return `<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
  <servers>
${servers.join('')}  </servers>
  <profiles><profile>
    <id>spark-constructs</id>
    <repositories>
${listed('repository')}    </repositories>
    <pluginRepositories>
${listed('pluginRepository')}    </pluginRepositories>
  </profile></profiles>
  <activeProfiles><activeProfile>spark-constructs</activeProfile></activeProfiles>
</settings>
`;
}

/** What a Dockerfile needs to download with some settings. `variables` are more build secrets. */
export function sourcesOf({ mavenRepositories = [], logins: given = {} }: BuildSettings, variables: string[] = []) {
  const logins = Object.fromEntries(sortedEntries(given).map(([host, name]) => [hostOf(host), name]));
  const secrets = unique([...Object.values(logins), ...variables]).sort();
  const pairs = Object.entries(logins).map((pair) => pair.join('='));
  const files: Record<string, string> = {};
  if (secrets.length > 0) files['with-logins.sh'] = asset('logins/with-logins.sh');
  if (mavenRepositories.length > 0)
    files['settings.xml'] = derive({ mavenRepositories, logins }, (known) =>
      mavenSettings(known.mavenRepositories, known.logins),
    );
  const names = Object.keys(files);
  return {
    secrets,
    files,
    /** The start of a command whose tool reads the repositories and logins from its environment. */
    variables: ['env', `REPOSITORIES=${mavenRepositories.join(' ')}`, `LOGINS=${pairs.join(' ')}`],
    /** The instruction that a stage needs before its first `run`. */
    copy: names.length > 0 && `COPY ${names.join(' ')} /build/`,
    /** The instruction that runs a command with the logins, and with no shell. */
    run(...command: string[]): string {
      const mounts = secrets.map((name) => `--mount=type=secret,id=${name},required=true `).join('');
      const wrapper = secrets.length > 0 ? ['bash', '/build/with-logins.sh', ...pairs, '--'] : [];
      return `RUN ${mounts}${JSON.stringify([...wrapper, ...command])}`;
    },
  };
}

/** What `sourcesOf` gives. */
export type Sources = ReturnType<typeof sourcesOf>;

/** What the checks are told of where a build downloads from, by its settings and by the lists of packages among its files. */
export function downloadFacts(
  settings: BuildSettings & { readonly sparkMirror?: string },
  files: readonly ImageFile[] = [],
): Facts {
  const { sparkMirror, pythonIndex, mavenRepositories = [], logins = {} } = settings;
  const urls = [
    ...sortedEntries(defined({ sparkMirror, pythonIndex })).map(([at, url]) => ({ at, url })),
    ...mavenRepositories.map((url, index) => ({ at: `mavenRepositories[${index}]`, url })),
    ...files.flatMap(({ at, urls: found = [] }) => found.map((url) => ({ at, url }))),
  ];
  return {
    downloads: { urls, logins: Object.keys(logins).map(hostOf) },
    stored: { sparkMirror, pythonIndex, mavenRepositories },
  };
}
