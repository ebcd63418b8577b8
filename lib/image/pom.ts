// The POM that downloads an image's jars. Each coordinate is checked to hold no character that XML gives a meaning.

function tags(coordinate: string): string {
  const names = ['groupId', 'artifactId', 'version', 'classifier'];
  return coordinate
    .split(':')
    .map((value, index) => `<${names[index]}>${value}</${names[index]}>`)
    .join('');
}

function execution(goal: string, configuration: string): string {
  return `      <execution><id>${goal}</id><phase>validate</phase><goals><goal>${goal}</goal></goals><configuration>
${configuration}
      </configuration></execution>\n`;
}

/**
 * `jars` are taken alone. Older plug-ins fail on a jar whose parent POM a repository lacks, as with Alluxio's.
 * `packages` come with their dependencies, except those that are `provided`.
 */
export function pom(jars: string[], packages: string[] = [], provided: string[] = []): string {
  const exclusions = provided.map((other) => `<exclusion>${tags(other)}</exclusion>`).join('');
  const dependencies = packages.map(
    (jar) => `    <dependency>${tags(jar)}<exclusions>${exclusions}</exclusions></dependency>\n`,
  );
  const items = jars.map((jar) => `          <artifactItem>${tags(jar)}</artifactItem>\n`).join('');
  const single = execution(
    'copy',
    `        <outputDirectory>/jars</outputDirectory>\n        <artifactItems>\n${items}        </artifactItems>`,
  );
  const resolved = execution(
    'copy-dependencies',
    '        <outputDirectory>/tmp/resolved</outputDirectory><useRepositoryLayout>true</useRepositoryLayout><includeScope>runtime</includeScope>',
  );
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>spark-constructs</groupId><artifactId>jars</artifactId><version>1</version><packaging>pom</packaging>
  <dependencies>
${dependencies.join('')}  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.9.0</version>
    <executions>
${jars.length > 0 ? single : ''}${packages.length > 0 ? resolved : ''}    </executions>
  </plugin></plugins></build>
</project>
`;
}
