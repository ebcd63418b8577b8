// An image as teams make one by hand: the official one, with connectors and the test programs copied in.
import { SparkImage } from '../../lib';
import { setting } from './cluster';
import { pushImage } from './images';
import { writesImage } from './writes';

const JARS = ['*aws*', '*bundle*', '*hadoop-cloud*', '*gcs*', '*spark-avro*', '*analyticsaccelerator*'];

/** Builds it, and returns the function that names it in a chart. The connectors land in `folder`. */
export async function imageMadeElsewhere(site, sparkVersion, folder = '/opt/spark/jars') {
  const ours = (await site.apply((chart) => site.defaults(chart, writesImage(sparkVersion)).image)).reference;
  const official = setting('OFFICIAL_IMAGE').replace(/[^:]*$/, sparkVersion);
  const reference = `${setting('REGISTRY')}/spark-test:elsewhere-${folder.split('/').pop()}-${ours.split(':').pop()}`;
  const Dockerfile = `FROM ${ours} AS ours
RUN mkdir /tmp/jars && find /opt/spark/jars ${JARS.map((name) => `-name '${name}' -exec cp {} /tmp/jars \\;`).join(' -o ')}
FROM ${official}
COPY --from=ours /tmp/jars ${folder}
COPY --from=ours /opt/spark/app /opt/spark/app
RUN ! command -v envsubst && test ! -e /opt/spark/jars/spark-constructs.jar
`;
  await pushImage(reference, Dockerfile);
  return (chart) => SparkImage.fromRegistry(chart, 'Made', reference, { sparkVersion, connectors: ['s3', 'gcs'] });
}
