import { forApache, headed, template, written } from '../support/cases';

export const mistakes = [written({ sparkVersion: undefined }), template({ containers: [{ env: [{ value: 'a' }] }] })];

export const errors = [
  written({ image: undefined }),
  written({ image: undefined, driver: { image: 'spark:3.5.5' } }),
  headed({ metadata: {} }),
  headed({ spec: undefined }),
  forApache({ sparkConf: { 'spark.kubernetes.container.image': undefined } }),
];

export const warnings = [
  written({ sparkVersion: undefined }),
  written({ type: undefined }),
  written({ executor: undefined }),
  written({ monitoring: { exposeDriverMetrics: true } }),
  written({ driver: { secrets: [{ name: 'keys', path: '/keys' }] } }),
];

export const nearCases = [written(), template({ containers: [{ env: [{ name: 'A' }] }] })];
