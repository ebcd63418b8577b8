import { conf, history, plain } from '../support/cases';
import { job } from '../support/synth';

const POD = { 'spark.kubernetes.driver.pod.name': 'nightly' };
const withId = (more) =>
  job((chart) => ({
    sparkConf: { 'spark.app.id': 'a' },
    historyServer: history({})(chart),
    submitter: plain,
    ...more,
  }));

export const errors = [conf(POD, { schedule: '@daily' }), conf(POD, { onDemand: true }), withId({ onDemand: true })];

export const nearCases = [conf(POD), withId({})];
