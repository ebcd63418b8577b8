import { type Connector, defined, type Strings } from '../model';
import * as is from '../model/shapes';
import { ANY_RUNTIME, CONNECTOR_NAMES, HADOOP_VERSIONS, runtimeOf, SPARK_LINES } from '../spark';

/** The images that the stages of a build start from. */
export interface BaseImages {
  /**
   * Runs Spark. It needs Java and `apt-get`.
   * @default eclipse-temurin's JRE on Ubuntu
   */
  readonly runtime?: string;
  /**
   * Downloads Spark and jars, and compiles the library's own jar and `mavenProject`. It needs a JDK, Maven and curl.
   * @default maven:3.9 on eclipse-temurin
   */
  readonly maven?: string;
}

/** What an image holds, whoever builds it. */
export interface SparkImageContents {
  /** A Spark release from 3.2 to 4.3, as `4.1.4`. Hadoop, the AWS SDK, Scala and Java follow from it. */
  readonly sparkVersion: string;
  /**
   * Another Hadoop than the archive's. A built image then starts from Spark's `without-hadoop` archive. An image made
   * elsewhere may name any patch of Hadoop 3.3 to 3.5.
   * @default the Hadoop in Spark's archive
   */
  readonly hadoopVersion?: string;
  /**
   * The stores, formats and servers that it has jars for. A built image also gains those of its workloads' `storage`
   * and `catalogs`.
   * @default none
   */
  readonly connectors?: readonly Connector[];
  /**
   * The release of the `iceberg` connector.
   * @default the one in `packages`, or else the one that fits its Spark and Java
   */
  readonly icebergVersion?: string;
  /**
   * The release of the `delta` connector.
   * @default the one in `packages`, or else the one that fits its Spark
   */
  readonly deltaVersion?: string;
  /**
   * The release of the `comet` connector, from 1.1 on.
   * @default the one that fits its Spark
   */
  readonly cometVersion?: string;
  /**
   * Whether it has Python.
   * @default a built image has it if a workload needs it; for another, nothing is assumed
   */
  readonly python?: boolean;
}

/** What `SparkImage.fromRegistry` is told of an image. */
export interface RegistryImageProps extends SparkImageContents {
  /**
   * The uid that pods run as. The image's `/etc/passwd` must know it.
   * @default 185
   */
  readonly user?: number;
}

/** The application's part of an image. It lands in `/opt/spark/app`, in layers of its own. */
export interface ApplicationLayer {
  /** Files and folders, each copied under its own name. Relative paths start at the working directory. */
  readonly files?: readonly string[];
  /** A pip requirements file. The files and folders that it names come with it, and each `${NAME}` is a build secret. */
  readonly requirements?: string;
  /** A folder with a `pyproject.toml`. It is installed with what its `uv.lock` or `poetry.lock` names. */
  readonly pythonProject?: string;
  /** Debian or Ubuntu packages, as `libpq-dev`. They are there while Python's packages are built, and in the image. */
  readonly systemPackages?: readonly string[];
  /** A folder with a `pom.xml`. It is built without its tests, and the jars that it packages are copied. */
  readonly mavenProject?: string;
}

/** What an image is built for, and from where. An application image takes from its base those that it does not set. */
export interface BuildSettings {
  /**
   * That of the cluster's nodes, as `linux/amd64`, or several. It is part of the tag.
   * @default the builder's own
   */
  readonly platform?: string | readonly string[];
  /** The URLs of Maven repositories, which are asked before Maven Central. */
  readonly mavenRepositories?: readonly string[];
  /**
   * The URL of a Python package index.
   * @default pip's own
   */
  readonly pythonIndex?: string;
  /** For each host that wants a login, the variable that holds `user:password` when `build` runs. */
  readonly logins?: Strings;
}

/** Those among some props. */
export function settingsIn({ platform, mavenRepositories, pythonIndex, logins }: BuildSettings): BuildSettings {
  return defined({ platform, mavenRepositories, pythonIndex, logins });
}

/** Props of an image that starts from Spark's archive. */
export interface SparkImageProps extends SparkImageContents, ApplicationLayer, BuildSettings {
  /** Where it is pushed, without a tag: `registry.example.com/spark`. */
  readonly repository: string;
  /**
   * The Java release.
   * @default 17, or 11 on Spark 3.2
   */
  readonly javaVersion?: number;
  /** More jars with their dependencies, as `group:artifact:version[:classifier]`. */
  readonly packages?: readonly string[];
  /**
   * Services to keep in the AWS SDK besides those that Spark needs, by Java package (`sqs`), or `'all'`.
   * @default none
   */
  readonly awsServices?: readonly string[] | 'all';
  /**
   * The URL of a folder that holds `spark-<version>/`.
   * @default Apache's download site, then its archive
   */
  readonly sparkMirror?: string;
  /**
   * The SHA-512 that Spark's archive must have, in hex.
   * @default the one that apache.org publishes, or a mirror on the builder's own machine
   */
  readonly sparkChecksum?: string;
  /** Other base images. */
  readonly baseImages?: BaseImages;
}

const PATH = String.raw`([a-zA-Z0-9.-]+(:\d+)?/)?[a-z0-9]+([._/-]+[a-z0-9]+)*`;

/** A repository without a tag. */
export const repositoryName = is.textThat(
  'a repository in lower case, with no scheme and no tag',
  "'registry.example.com/spark'",
  new RegExp(`^${PATH}$`),
);

/** An image's full name. */
export const imageReference = is.textThat(
  'an image reference in lower case, with no scheme',
  "'registry.example.com/spark:4.1.4'",
  new RegExp(String.raw`^${PATH}(:\w[\w.-]{0,127})?(@sha256:[0-9a-f]{64})?$`),
);

const RELEASE = /^\d+\.\d+\.\d+(-[\w.-]+)?$/;

// Jars and conf follow from a version at once, so a token cannot stand for one.
const release = (example: string) =>
  is.shape('a full version', example, (value) =>
    typeof value === 'string' && RELEASE.test(value) ? value : undefined,
  );

const contents = {
  sparkVersion: is.required(
    is.shape(`a full version of Spark ${SPARK_LINES.join(', ')}`, "'4.1.4'", (value) =>
      typeof value === 'string' && RELEASE.test(value) && runtimeOf(value) ? value : undefined,
    ),
  ),
  hadoopVersion: is.oneOf<string>(...HADOOP_VERSIONS),
  connectors: is.list(is.oneOf(...CONNECTOR_NAMES)),
  icebergVersion: release("'1.11.0'"),
  deltaVersion: release("'4.4.1'"),
  cometVersion: release("'1.2.0'"),
  python: is.flag,
};

/** The shapes of `ApplicationLayer`. */
export const applicationLayer = {
  files: is.list(is.text),
  requirements: is.text,
  pythonProject: is.text,
  systemPackages: is.list(is.textThat("a package's name", "'libpq-dev'", /^[a-z0-9][a-z0-9+.-]+(=[\w+.:~-]+)?$/)),
  mavenProject: is.text,
};

const platform = is.textThat('a Linux platform', "'linux/amd64'", /^linux\/[a-z0-9]+(\/v\d)?$/);
const host = is.hidden(is.textThat('a host name', "'nexus.example.com'", /^[\w.-]+(:\d+)?$/));
const variable = is.hidden(is.textThat('the name of a variable, and not the login', "'NEXUS_LOGIN'", /^[A-Z_]\w*$/));

/** The shapes of `BuildSettings`. */
export const buildSettings: is.Shapes<BuildSettings> = {
  platform: (value, ...rest) => (Array.isArray(value) ? is.list(platform) : platform)(value, ...rest),
  mavenRepositories: is.list(is.url),
  pythonIndex: is.url,
  logins: is.map(variable, host),
};

/** As Apache publishes it: in either case, in blocks or not, and perhaps with the archive's name. */
const checksum = is.shape('a SHA-512 of 128 hex digits', "the text of the archive's .sha512 file", (value) => {
  const digits = typeof value === 'string' ? value.replace(/\S*\.tgz:?|\s/g, '').toLowerCase() : '';
  return /^[0-9a-f]{128}$/.test(digits) ? digits : undefined;
});

const baseImages = is.object<BaseImages>({ runtime: imageReference, maven: imageReference });

const services = is.list(is.textThat("the name of a service's Java package", "'sqs'", /^[a-z0-9]+$/));
const awsServices: is.Shape<readonly string[] | 'all'> = (value, ...rest) =>
  value === 'all' ? value : services(value, ...rest);

/** The shape of `RegistryImageProps`. */
export const registryImageProps = is.object<RegistryImageProps>({
  ...contents,
  // Nothing is downloaded for it, so any patch will do.
  hadoopVersion: is.shape(`a full version of a Hadoop line among ${HADOOP_VERSIONS.join(', ')}`, "'3.4.3'", (value) =>
    typeof value === 'string' && RELEASE.test(value) && runtimeOf(ANY_RUNTIME.spark, value) ? value : undefined,
  ),
  user: is.whole(1),
});

/** The shape of `SparkImageProps`. */
export const sparkImageProps = is.object<SparkImageProps>({
  ...contents,
  ...applicationLayer,
  ...buildSettings,
  repository: is.required(repositoryName),
  javaVersion: is.whole(8),
  packages: is.list(is.coordinate),
  awsServices,
  sparkMirror: is.url,
  sparkChecksum: checksum,
  baseImages,
});
