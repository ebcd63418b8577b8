import type { Construct } from 'constructs';
import { type HistoryIngress, type HistoryOptions, mapValues, routeOf } from '../model';
import * as is from '../model/shapes';
import { historyRenderer } from '../render/history-server';
import { clusterUrl, eventLogOf, resolveHistory } from '../resolve/servers';
import { type CommonProps, commonShapes } from './common-props';
import { resourceShapes } from './pod-shapes';
import { type Stages, Workload } from './workload';

/** Props of `HistoryServer`. Its pod requests one CPU unless told otherwise. */
export interface HistoryServerProps extends CommonProps, HistoryOptions {}

const shape = is.object<HistoryServerProps>({
  ...commonShapes,
  ...resourceShapes,
  logDirectory: is.required(is.folder),
  retention: is.duration,
  maxLogs: is.whole(1),
  name: is.dnsLabel,
  ingress: is.object<HistoryIngress>({
    host: is.required(is.objectName),
    path: is.textThat('a path of letters, digits, "-" and "_"', "'/history'", /^(?=\/)(\/[\w-]+)*\/?$/),
    tlsSecret: is.reference(),
    className: is.objectName,
    annotations: is.annotations,
  }),
});

/** Of shared defaults it takes the props that it has, and the conf that it reads. */
function share(props: CommonProps): CommonProps {
  const isRead = (key: string) => /^spark\.(hadoop|history)\./.test(key);
  const sparkConf = mapValues(props.sparkConf, (value, key) => (isRead(key) ? value : undefined));
  return { ...mapValues({ ...props }, (value, name) => (name in commonShapes ? value : undefined)), sparkConf };
}

const stages: Stages<HistoryServerProps> = {
  shape,
  standIn: { logDirectory: 'file:///' },
  share,
  resolve: resolveHistory,
  renderer: () => historyRenderer,
};

/** Spark's history server. A job or server that is given it writes its event log there. */
export class HistoryServer extends Workload {
  /** Its address: through the Ingress if it has one, and else inside the cluster. */
  readonly url: string;
  /** @internal */
  readonly _eventLog = this._image && eventLogOf(this._resolution);

  constructor(scope: Construct, id: string, props: HistoryServerProps) {
    super(scope, id, props, stages);
    const { ingress }: Partial<HistoryServerProps> = this._resolution.props;
    this.url = ingress ? routeOf(ingress).url : clusterUrl('http', this._resolution);
  }
}
