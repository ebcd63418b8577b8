// CRDs from their projects' own Go modules.
import { join } from 'node:path';
import { run } from './cluster';

/** Installs the CRDs in a file or folder of a module, given as `path@version`. */
export async function installCrds(module, path, flag = '--filename') {
  const { Dir } = JSON.parse(await run('go', ['mod', 'download', '-json', module]));
  const applied = await run('kubectl', ['apply', '--server-side', '--output', 'name', flag, join(Dir, path)]);
  const crds = applied.split('\n').filter((name) => name.startsWith('customresourcedefinition'));
  await run('kubectl', ['wait', '--for', 'condition=Established', ...crds]);
}

/** Has the cluster serve Argo Workflows' kinds, with their whole schemas. */
export const installArgoCrds = () =>
  installCrds('github.com/argoproj/argo-workflows/v4@v4.0.5', 'manifests/base/crds/full', '--kustomize');

/** Has the cluster serve PrometheusRule. */
export const installRuleCrd = () =>
  installCrds(
    'github.com/prometheus-operator/prometheus-operator@v0.92.1',
    'example/prometheus-operator-crd/monitoring.coreos.com_prometheusrules.yaml',
  );
