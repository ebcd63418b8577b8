// Instructions that both kinds of Dockerfile have.

/** The base that has Maven and a JDK. */
export function mavenImage(java: number): string {
  return `docker.io/library/maven:3.9-eclipse-temurin-${java}`;
}

/** Installs Debian or Ubuntu packages. They are not pinned, since a distribution drops each version that it patches. */
export function aptInstall(...packages: string[]): string {
  return `# hadolint ignore=DL3008
RUN apt-get update \\
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages.join(' ')} \\
 && rm -rf /var/lib/apt/lists/*`;
}

/** Starts a stage that only makes files for another, and so may end as root. */
export function stageAsRoot(from: string, name: string): string {
  return `FROM ${from} AS ${name}\n# hadolint ignore=DL3002\nUSER 0`;
}

/** The text of these instructions, without those that are false, and with a blank line before each later stage. */
export function dockerfile(lines: readonly (string | false | undefined)[]): string {
  return `${lines.filter(Boolean).join('\n')}\n`.replaceAll('\nFROM ', '\n\nFROM ');
}
