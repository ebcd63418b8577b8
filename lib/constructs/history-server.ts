import type { Construct } from 'constructs';
import { APP } from '../image/application/context';
import type { Image } from '../image/image';
import { imageReference } from '../image/props';
import type { HistoryIngress, HistoryLogin, HistoryOptions, HistoryRoute } from '../model';
import { addressOf, mapValues, textIn } from '../model';
import * as is from '../model/shapes';
import { historyRenderer } from '../render/history/server';
import { eventLogOf, resolveHistory } from '../resolve/history';
import { merged } from '../resolve/layers';
import type { EventLog } from '../resolve/request';
import { clusterUrl } from '../resolve/servers';
import { type CommonProps, commonShapes } from './common-props';
import { diskShapes, resourceShapes } from './pod-shapes';
import { type Stages, Workload } from './workload';

/** Props of `HistoryServer`. Its pod requests one CPU unless told otherwise. */
export interface HistoryServerProps extends CommonProps, HistoryOptions {}

const host = is.required(is.objectName);
const path = is.textThat('a path of letters, digits, "-" and "_"', "'/history'", /^(?=\/)(\/[\w-]+)*\/?$/);

const gateway = is.object<HistoryRoute['gateway']>({
  name: is.required(is.objectName),
  namespace: is.objectName,
  sectionName: is.objectName,
});

const login = is.object<HistoryLogin>({
  issuerUrl: is.required(is.url),
  clientId: is.required(is.text),
  clientSecret: is.required(is.secretKey),
  cookieSecret: is.required(is.secretKey),
  emailDomains: is.list(is.textThat('a domain with no "@", or "*"', "'example.com'", /^(\*|(\*?\.)?[\w.-]+)$/)),
  groups: is.list(is.text),
  caCertificate: is.secretOrConfigMapKey,
  image: imageReference,
  flags: is.list(
    is.hidden(is.textThat('a flag that holds no secret', "'--cookie-expire=8h'", /^--(?![\w-]*(secret|password)=)\w/)),
  ),
});

const shape = is.object<HistoryServerProps>({
  ...commonShapes,
  ...resourceShapes,
  logDirectory: is.required(is.folder),
  retention: is.duration,
  maxLogs: is.whole(1),
  maxLogFiles: is.whole(1),
  index: is.object(diskShapes),
  name: is.dnsLabel,
  route: is.object<HistoryRoute>({
    host,
    path,
    gateway: is.required(gateway),
    controllerNamespace: is.namespace,
    https: is.flag,
  }),
  login,
  ingress: is.object<HistoryIngress>({
    host,
    path,
    tlsSecret: is.reference(),
    className: is.objectName,
    controllerNamespace: is.namespace,
    annotations: is.annotations,
  }),
});

/** Of shared defaults it takes the props that it has, and the conf that it reads. */
function share(props: CommonProps): CommonProps {
  const isRead = (key: string) => /^spark\.(hadoop|history)\./.test(key);
  const sparkConf = mapValues(props.sparkConf, (value, key) => (isRead(key) ? value : undefined));
  return { ...mapValues({ ...props }, (value, name) => (name in commonShapes ? value : undefined)), sparkConf };
}

/** Without the application's layers, so that a change to those does not restart it, unless its JVM is told of them. */
function imageFor(image: Image, layers: readonly CommonProps[]): Image {
  const { sparkConf, hadoopConf, env, javaOptions } = layers.reduce(merged);
  const templates = layers.map(({ podTemplate }) => podTemplate);
  const ofJvm = mapValues(env, (value, name) => (name.includes('PYTHON') ? undefined : textIn(value)));
  const namesApplication = JSON.stringify([sparkConf, hadoopConf, ofJvm, javaOptions, templates]).includes(APP);
  return namesApplication ? image : (image.bare ?? image);
}

const stages: Stages<HistoryServerProps> = {
  shape,
  standIn: { logDirectory: 'file:///' },
  share,
  imageFor,
  resolve: resolveHistory,
  renderer: () => historyRenderer,
};

/** Spark's history server. A job or server that is given it writes its event log there. */
export class HistoryServer extends Workload {
  /** Its address: through its route or Ingress if it has one, and else inside the cluster. */
  readonly url: string;
  /** @internal */
  readonly _eventLog?: EventLog;

  constructor(scope: Construct, id: string, props: HistoryServerProps) {
    super(scope, id, props, stages);
    this.url = addressOf(this._resolution.props)?.url ?? clusterUrl('http', this._resolution);
    this._eventLog = this._image && eventLogOf(this._resolution, this.url);
  }
}
