import type { Connector } from '../model';
import * as is from '../model/shapes';
import { CONNECTOR_NAMES, HADOOP_VERSIONS, runtimeOf, SPARK_LINES } from '../spark';

/** The images that the stages of a build start from. */
export interface BaseImages {
  /**
   * Runs Spark. It needs Java and `apt-get`.
   * @default eclipse-temurin's JRE on Ubuntu
   */
  readonly runtime?: string;
  /**
   * Downloads Spark and jars, and compiles the library's own jar and `mavenProject`. It needs a JDK, Maven and curl.
   * Put a `settings.xml` in it to use a repository mirror.
   * @default maven:3.9 on eclipse-temurin
   */
  readonly maven?: string;
}

/** What an image holds, whoever builds it. */
export interface SparkImageContents {
  /** A Spark release from 3.2 to 4.3, as `4.1.4`. Hadoop, the AWS SDK, Scala and Java follow from it. */
  readonly sparkVersion: string;
  /**
   * Another Hadoop than the archive's. A built image then starts from Spark's `without-hadoop` archive.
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
  /** A pip requirements file. */
  readonly requirements?: string;
  /** A folder with a `pom.xml`. It is built without its tests, and the jars that it packages are copied. */
  readonly mavenProject?: string;
}

/** Props of an image that starts from Spark's archive. */
export interface SparkImageProps extends SparkImageContents, ApplicationLayer {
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
  python: is.flag,
};

/** The shapes of `ApplicationLayer`. */
export const applicationLayer = { files: is.list(is.text), requirements: is.text, mavenProject: is.text };

const baseImages = is.object<BaseImages>({ runtime: imageReference, maven: imageReference });

const services = is.list(is.textThat("the name of a service's Java package", "'sqs'", /^[a-z0-9]+$/));
const awsServices: is.Shape<readonly string[] | 'all'> = (value, ...rest) =>
  value === 'all' ? value : services(value, ...rest);

/** The shape of `RegistryImageProps`. */
export const registryImageProps = is.object<RegistryImageProps>({ ...contents, user: is.whole(1) });

/** The shape of `SparkImageProps`. */
export const sparkImageProps = is.object<SparkImageProps>({
  ...contents,
  ...applicationLayer,
  repository: is.required(repositoryName),
  javaVersion: is.whole(8),
  packages: is.list(is.coordinate),
  awsServices,
  sparkMirror: is.url,
  baseImages,
});
