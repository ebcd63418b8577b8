import { type HistoryOptions, nameOf, type Resolved, routeOf, unlessEmpty } from '../model';
import { networkPolicy } from './access';
import { driverResources } from './client-driver';
import { deploymentHead, deploymentSpec, restartAnnotation, service, serving } from './deployment';
import { CONF_FILE, CONF_FOLDER, historyConf, TEMPLATE_FOLDER } from './history-conf';
import { podTemplate } from './pod';
import type { Child, Renderer } from './renderer';

const START = 'exec "${SPARK_HOME:-/opt/spark}/bin/spark-class" org.apache.spark.deploy.history.HistoryServer';
const STRIP_PREFIX = {
  'nginx.ingress.kubernetes.io/use-regex': 'true',
  'nginx.ingress.kubernetes.io/rewrite-target': '/$2',
};

function ingressOf({ name, props: { ingress } }: Resolved<HistoryOptions>): Child[] {
  if (!ingress) return [];
  const { host, className, tlsSecret } = ingress;
  const { prefix, stripped } = routeOf(ingress);
  const route = stripped
    ? { path: `${prefix}(/|$)(.*)`, pathType: 'ImplementationSpecific' }
    : { path: prefix ?? '/', pathType: 'Prefix' };
  const metadata = { annotations: unlessEmpty({ ...(stripped && STRIP_PREFIX), ...ingress.annotations }) };
  const spec = {
    ingressClassName: className,
    tls: tlsSecret && [{ hosts: [host], secretName: nameOf(tlsSecret) }],
    rules: [{ host, http: { paths: [{ ...route, backend: { service: { name, port: { name: 'http' } } } }] } }],
  };
  return [{ id: 'Ingress', apiVersion: 'networking.k8s.io/v1', kind: 'Ingress', fields: { metadata, spec } }];
}

/** The history server: no driver, but one JVM that reads its conf from a file. */
export const historyRenderer: Renderer<HistoryOptions> = {
  head: deploymentHead,
  beside: (server) => {
    const fields = { data: { [CONF_FILE]: historyConf(server).template } };
    const conf = { id: 'Conf', apiVersion: 'v1', kind: 'ConfigMap', fields };
    return [conf, service(server), ...networkPolicy(server), ...ingressOf(server)];
  },
  pods: (server) => {
    const { template, step } = historyConf(server);
    const container = {
      ...serving(server, { httpGet: { path: '/api/v1/version', port: 'http' } }),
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
    ];
    const annotations = restartAnnotation(server, template);
    return { driver: podTemplate(server, 'driver', { container, volumes, steps: [step], annotations }) };
  },
  spec: deploymentSpec,
};
