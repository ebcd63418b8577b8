import { forApache, headed } from '../support/cases';

export const errors = [
  headed({ apiVersion: 'sparkoperator.k8s.io/v1beta1' }),
  headed({ apiVersion: 'sparkoperator.k8s.io' }),
  headed({ apiVersion: 'spark.apache.org/v1alpha1' }, forApache()),
  headed({ kind: 'Sparkapplication' }),
  headed({ kind: 'ScheduledSparkApplication' }, forApache()),
];

export const nearCases = [headed({ apiVersion: 'spark.apache.org/v1beta1' }, forApache())];
