import type { Construct } from 'constructs';
import { APP } from '../image/application/context';
import type { Image } from '../image/image';
import { addressOf, mapValues, textIn } from '../model';
import { HistoryOptions } from '../model/props/history';
import * as is from '../model/schema';
import { historyRenderer } from '../render/history/server';
import { eventLogOf, resolveHistory } from '../resolve/history';
import { merged } from '../resolve/layers';
import type { EventLog } from '../resolve/request';
import { clusterUrl } from '../resolve/servers';
import { CommonProps } from './common-props';
import { type Stages, Workload } from './workload';

/** Props of `HistoryServer`. Its pod requests one CPU unless told otherwise. */
export interface HistoryServerProps extends CommonProps, HistoryOptions {}
export const HistoryServerProps = is.object<HistoryServerProps>({
  ...CommonProps.declared,
  ...HistoryOptions.declared,
});

/** Of shared defaults it takes the props that it has, and the conf that it reads. */
function share(props: CommonProps): CommonProps {
  const isRead = (key: string) => /^spark\.(hadoop|history)\./.test(key);
  const sparkConf = mapValues(props.sparkConf, (value, key) => (isRead(key) ? value : undefined));
  return { ...mapValues({ ...props }, (value, name) => (name in CommonProps.declared ? value : undefined)), sparkConf };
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
  declaration: HistoryServerProps,
  placeholder: { logDirectory: 'file:///' },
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
