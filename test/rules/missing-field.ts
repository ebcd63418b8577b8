import { forApache, headed, template, written } from '../support/cases';

export const mistakes = [written({ sparkVersion: undefined }), template({ containers: [{ env: [{ value: 'a' }] }] })];

export const errors = [
  written({ image: undefined }),
  written({ image: undefined, driver: { image: 'spark:3.5.5' } }),
  headed({ metadata: {} }),
  headed({ spec: undefined }),
  forApache({ sparkConf: { 'spark.kubernetes.container.image': undefined } }),
];

export const nearCases = [written(), template({ containers: [{ env: [{ name: 'A' }] }] })];
