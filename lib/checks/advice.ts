// Words that several rules share.

/** For a prebuilt image, which lacks the library's jar. */
export const ADD_OWN_JAR = 'Add an application image on top: new SparkImage(chart, id, { base, repository }).';

/** For a secret in plain text. */
export const USE_SECRET =
  "Keep it in a Secret. Use the store's credentials, or env: { NAME: { secret, key } } and in Hadoop conf '${env.NAME}'.";

/** For a folder on a pod's own disk. */
export const USE_SHARED_FOLDER = 'Use a folder on a store, or under the path of a VolumeStorage.';

/** For Swift on a Hadoop without its connector. */
export const USE_SWIFT_AS_S3 = "Use Swift's S3 API: new S3Storage({ endpoint, eventuallyConsistent: true }).";

/** For what needs Hive. */
export const NO_HIVE = { why: "Spark's without-hadoop archive lacks Hive.", fix: "Remove the image's hadoopVersion." };
