import type { Construct } from 'constructs';
import { mapValues } from '../model/data';
import { type HistoryIngress, type HistoryOptions, routeOf } from '../model/props/history';
import { annotations, dnsLabel, folder, objectName } from '../model/props/names';
import { resourceShapes } from '../model/props/pod';
import { reference } from '../model/props/references';
import { duration, object, required, textThat, whole } from '../model/props/shape';
import { historyRenderer } from '../render/history-server';
import { clusterUrl, eventLogOf, resolveHistory } from '../resolve/servers';
import { type CommonProps, commonShapes } from './common-props';
import { type Stages, Workload } from './workload';

/** Props of `HistoryServer`. Its pod requests one CPU unless told otherwise. */
export interface HistoryServerProps extends CommonProps, HistoryOptions {}

const shape = object<HistoryServerProps>({
  ...commonShapes,
  ...resourceShapes,
  logDirectory: required(folder),
  retention: duration,
  maxLogs: whole(1),
  name: dnsLabel,
  ingress: object<HistoryIngress>({
    host: required(objectName),
    path: textThat('a path of letters, digits, "-" and "_"', "'/history'", /^(?=\/)(\/[\w-]+)*\/?$/),
    tlsSecret: reference(),
    className: objectName,
    annotations,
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
