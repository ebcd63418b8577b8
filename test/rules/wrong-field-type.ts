import { JsonPatch } from 'cdk8s';
import { Submitter } from '../../lib';
import { patched, plain, template, written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  template({ containers: [{ resources: { requests: { requests: { cpu: 1 } } } }] }),
  template({ containers: [{ env: [{ name: 'A', value: 1 }] }] }),
  job({ tolerations: [{ tolerationSeconds: '5' }] }),
  written({ type: 'python' }),
  patched(JsonPatch.add('/spec/template/spec/tolerations', {}), { submitter: plain }),
];

export const errors = [
  written({ executor: { instances: 0 } }),
  written({ executor: { instances: 2 ** 31 } }),
  written({ volumes: [{ name: 'a', emptyDir: { sizeLimit: '1GB' } }] }),
  written({
    monitoring: {
      exposeDriverMetrics: true,
      exposeExecutorMetrics: true,
      prometheus: { jmxExporterJar: '/a.jar', port: 50_000 },
    },
  }),
];

export const nearCases = [
  template({ containers: [{ resources: { limits: { 'nvidia.com/gpu': 1, 'ephemeral-storage': '2Gi' } } }] }),
  patched(JsonPatch.add('/spec/template/spec/tolerations', []), { submitter: plain }),
  patched(JsonPatch.add('/spec/proxyUser', 'a'), { submitter: Submitter.apache() }),
];
