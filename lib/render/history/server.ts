import { type Fields, type HistoryOptions, MARKS, type Resolved, serverMarkOf } from '../../model';
import { OURS } from '../../spark';
import { claim } from '../children';
import { driverResources } from '../client-driver';
import { deploymentHead, deploymentSpec, restartAnnotation, service, serving } from '../deployment';
import { podTemplate } from '../pod/template';
import type { Renderer } from '../renderer';
import { CONF_FILE, CONF_FOLDER, historyConf, TEMPLATE_FOLDER } from './conf';
import { LOGIN_PORT, loginProxy } from './login';
import { httpRouteOf, ingressOf } from './ways-in';

const START = 'exec "${SPARK_HOME:-/opt/spark}/bin/spark-class" org.apache.spark.deploy.history.HistoryServer';

/** Spark's own filters and TLS would turn a request away, and behind our login the port is open to its own pod alone. */
function probeOf({ props, conf, ports }: Resolved<HistoryOptions>): Fields {
  if (props.login) return { exec: { command: ['bash', '-c', `: </dev/tcp/127.0.0.1/${ports.http}`] } };
  const hasFilters = (conf['spark.ui.filters'] ?? OURS.runsFilter) !== OURS.runsFilter;
  const isGuarded = hasFilters || Object.keys(conf).some((key) => key.startsWith('spark.ssl.'));
  return isGuarded ? { tcpSocket: { port: 'http' } } : { httpGet: { path: '/api/v1/version', port: 'http' } };
}

/** The history server: no driver, but one JVM that reads its conf from a file. */
export const historyRenderer: Renderer<HistoryOptions> = {
  head: deploymentHead,
  beside: (server) => {
    const fields = { data: { [CONF_FILE]: historyConf(server).template } };
    const conf = { id: 'Conf', apiVersion: 'v1', kind: 'ConfigMap', fields };
    const index = claim('Index', server.props.index);
    return [conf, ...index, service(server), ...ingressOf(server), ...httpRouteOf(server)];
  },
  openPorts: ({ props, ports }) => (props.login ? { http: LOGIN_PORT } : ports),
  pods: (server) => {
    const proxy = server.props.login && loginProxy(server, server.props.login);
    const { template, step } = historyConf(server);
    const container = {
      ...serving(proxy ? {} : server.ports, probeOf(server)),
      args: ['bash', '-c', START],
      env: [
        { name: 'SPARK_CONF_DIR', value: CONF_FOLDER },
        { name: 'SPARK_DAEMON_MEMORY', value: server.conf['spark.driver.memory'] },
      ],
      resources: driverResources(server),
    };
    const volumes = [
      { name: 'conf-template', path: TEMPLATE_FOLDER, readOnly: true, source: { configMap: { name: server.name } } },
      { name: 'conf', path: CONF_FOLDER, source: { emptyDir: { medium: 'Memory' } } },
      ...(proxy?.volumes ?? []),
    ];
    const annotations = { ...restartAnnotation(server, template), [MARKS.historyServer]: serverMarkOf(server) };
    const sidecars = proxy && [proxy.container];
    return { driver: podTemplate(server, 'driver', { container, sidecars, volumes, steps: [step], annotations }) };
  },
  spec: deploymentSpec,
};
