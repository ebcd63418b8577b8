import { type Connector, defined } from '../model';
import * as is from '../model/schema';
import { ANY_RUNTIME, CONNECTOR_NAMES, HADOOP_VERSIONS, runtimeOf, SPARK_MINORS } from '../spark';
import { BUILDERS } from './builder';

const RELEASE = /^\d+\.\d+\.\d+(-[\w.-]+)?$/;
const platform = is.textThat('a Linux platform', "'linux/amd64'", /^linux\/[a-z0-9]+(\/v\d)?$/);
const host = is.hidden(is.textThat('a host name', "'nexus.example.com'", /^[\w.-]+(:\d+)?$/));
const variable = is.hidden(is.textThat('the name of a variable, and not the login', "'NEXUS_LOGIN'", /^[A-Z_]\w*$/));
const services = is.list(is.textThat("the name of a service's Java package", "'sqs'", /^[a-z0-9]+$/));

// Jars and conf follow from a version at once, so a token cannot stand for one.
const release = (example: string, expected = 'a full version', isKnown = (version: string): unknown => version) =>
  is.textWhere(expected, example, (text) => RELEASE.test(text) && Boolean(isKnown(text)), RELEASE);

/** As Apache publishes it: in either case, in blocks or not, and perhaps with the archive's name. */
const digitsIn = (checksum: string) => checksum.replace(/\S*\.tgz:?|\s/g, '').toLowerCase();
const checksum = is.textWhere('a SHA-512 of 128 hex digits', "the text of the archive's .sha512 file", (text) =>
  /^[0-9a-f]{128}$/.test(digitsIn(text)),
);

const bases = {
  /**
   * Runs Spark. It needs Java and `apt-get`.
   * @default eclipse-temurin's JRE on Ubuntu
   */
  runtime: is.imageReference,
  /**
   * Downloads Spark and jars, and compiles the library's own jar, `mavenProject` and `sbtProject`. It needs a JDK, Maven and curl.
   * @default maven:3.9 on eclipse-temurin
   */
  maven: is.imageReference,
  /**
   * Builds `gradleProject`. It needs `gradle` and bash.
   * @default the official image, at the release that the project's wrapper names, or else at 9
   */
  gradle: is.imageReference,
};

/** The images that the stages of a build start from. */
export interface BaseImages extends is.Props<typeof bases> {}
export const BaseImages = is.object<BaseImages>(bases);

const contents = {
  /** A Spark release from 3.2 to 4.3, as `4.1.4`. Hadoop, the AWS SDK, Scala and Java follow from it. */
  sparkVersion: is.required(release("'4.1.4'", `a full version of Spark ${SPARK_MINORS.join(', ')}`, runtimeOf)),
  /**
   * Another Hadoop than the archive's. A built image then starts from Spark's `without-hadoop` archive. A prebuilt
   * image may name any patch of Hadoop 3.3 to 3.5.
   * @default the Hadoop in Spark's archive
   */
  hadoopVersion: is.oneOf<string>(...HADOOP_VERSIONS),
  /**
   * The Scala that Spark is built for. Spark 3 comes for both, unless it has another `hadoopVersion`.
   * @default 2.12 on Spark 3, and 2.13 on Spark 4
   */
  scalaVersion: is.unquoted(is.oneOf<string>('2.12', '2.13')),
  /**
   * The stores, formats and servers that it has jars for. A built image also gains those of its workloads' `storage`
   * and `catalogs`.
   * @default none
   */
  connectors: is.list(is.oneOf<Connector>(...CONNECTOR_NAMES)),
  /**
   * The release of the `iceberg` connector.
   * @default the one in `packages`, or else the one that fits its Spark and Java
   */
  icebergVersion: release("'1.11.0'"),
  /**
   * The release of the `delta` connector.
   * @default the one in `packages`, or else the one that fits its Spark
   */
  deltaVersion: release("'4.4.1'"),
  /**
   * The release of the `comet` connector, from 1.1 on.
   * @default the one that fits its Spark
   */
  cometVersion: release("'1.2.0'"),
  /**
   * Whether it has Python.
   * @default a built image has it if a workload needs it; for another, nothing is assumed
   */
  python: is.flag,
};

/** What an image holds, whoever builds it. */
export interface SparkImageContents extends is.Props<typeof contents> {}
export const SparkImageContents = is.object<SparkImageContents>(contents);

const prebuilt = {
  /**
   * The uid that pods run as. The image's `/etc/passwd` must know it.
   * @default 185
   */
  user: is.whole(1),
};

/** What `SparkImage.fromRegistry` is told of an image. */
export interface RegistryImageProps extends SparkImageContents, is.Props<typeof prebuilt> {}
export const RegistryImageProps = is.object<RegistryImageProps>({
  ...SparkImageContents.declared,
  ...prebuilt,
  // Nothing is downloaded for it, so any patch will do.
  hadoopVersion: release(
    "'3.4.3'",
    `a full version of a Hadoop minor version among ${HADOOP_VERSIONS.join(', ')}`,
    (version) => runtimeOf(ANY_RUNTIME.spark, version),
  ),
});

const application = {
  /** Files and folders, each copied under its own name. Relative paths start at the working directory. */
  files: is.list(is.text),
  /** A pip requirements file. The files and folders that it names come with it, and each `${NAME}` is a build secret. */
  requirements: is.text,
  /** A folder with a `pyproject.toml`. It is installed with what its `uv.lock` or `poetry.lock` names. */
  pythonProject: is.text,
  /** Debian or Ubuntu packages, as `libpq-dev`. They are there while Python's packages are built, and in the image. */
  systemPackages: is.list(is.textThat("a package's name", "'libpq-dev'", /^[a-z0-9][a-z0-9+.-]+(=[\w+.:~-]+)?$/)),
  /** A folder with a `pom.xml`. It is built without its tests, and the jars that it packages are copied. */
  mavenProject: is.text,
  /** A folder with a `build.sbt`. It is built with `assembly` if it has that plugin, and else with `package`. */
  sbtProject: is.text,
  /** A folder with a Gradle build. Its `jar` and `shadowJar` tasks are run. */
  gradleProject: is.text,
};

/** The application's part of an image. It lands in `/opt/spark/app`, in layers of its own. */
export interface ApplicationLayer extends is.Props<typeof application> {}
export const ApplicationLayer = is.object<ApplicationLayer>(application);

const build = {
  /**
   * That of the cluster's nodes, as `linux/amd64`, or several. It is part of the tag.
   * @default the builder's own
   */
  platform: is.either<string | readonly string[]>(platform, is.list(platform)),
  /** The URLs of Maven repositories, which are asked before Maven Central. */
  mavenRepositories: is.list(is.url),
  /**
   * The URL of a Python package index.
   * @default pip's own
   */
  pythonIndex: is.url,
  /** For each host that requires authentication, the variable that holds `user:password` when `build` runs. */
  logins: is.map(variable, host),
};

/** What an image is built for, and from where. An application image takes from its base those that it does not set. */
export interface BuildSettings extends is.Props<typeof build> {}
export const BuildSettings = is.object<BuildSettings>(build);

/** Those among some props. */
export function settingsIn({ platform, mavenRepositories, pythonIndex, logins }: BuildSettings): BuildSettings {
  return defined({ platform, mavenRepositories, pythonIndex, logins });
}

const built = {
  /** Where it is pushed, without a tag: `registry.example.com/spark`. */
  repository: is.required(is.repositoryName),
  /**
   * The Java release.
   * @default 17, or 11 on Spark 3.2
   */
  javaVersion: is.whole(8),
  /** More jars with their dependencies, as `group:artifact:version[:classifier]`. */
  packages: is.list(is.coordinate),
  /**
   * Services to keep in the AWS SDK besides those that Spark needs, by Java package (`sqs`), or `'all'`.
   * @default none
   */
  awsServices: is.either<readonly string[] | 'all'>(services, is.oneOf('all')),
  /**
   * The URL of a folder that holds `spark-<version>/`.
   * @default Apache's download site, then its archive
   */
  sparkMirror: is.url,
  /**
   * The SHA-512 that Spark's archive must have, in hex.
   * @default the one that apache.org publishes, or a mirror on the builder's own machine
   */
  sparkChecksum: is.converted(checksum, digitsIn),
  /** Other base images. */
  baseImages: BaseImages,
};

/** Props of an image that starts from Spark's archive. */
export interface SparkImageProps extends SparkImageContents, ApplicationLayer, BuildSettings, is.Props<typeof built> {}
export const SparkImageProps = is.object<SparkImageProps>({
  ...SparkImageContents.declared,
  ...ApplicationLayer.declared,
  ...BuildSettings.declared,
  ...built,
});

const building = {
  /**
   * The program to build with.
   * @default the first of docker, podman and buildah that works
   */
  builder: is.oneOf(...BUILDERS),
  /**
   * The network of the build's steps.
   * @default docker's own, and `host` for podman and buildah
   */
  network: is.text,
  /**
   * The platform of images that have no `platform` prop, as `linux/amd64`.
   * @default this machine's
   */
  platform: is.text,
};

/** How images are built. */
export interface BuildOptions extends is.Props<typeof building> {}
export const BuildOptions = is.object<BuildOptions>(building);
