import { rule } from '../rule';

const DRIVER_POD =
  /^spark\.kubernetes\.(driverEnv\.|driver\.(label|annotation|secrets|secretKeyRef|volumes|service)\.)/;

export default rule('error', {
  description: "In client mode the driver's pod exists before Spark starts, so this key has no effect.",
  fix: 'Use the props under driver, which work with every submitter.',
  workload({ kind, submitter, typedKeys }, report) {
    if (!submitter.hasOperator && kind !== 'history')
      for (const key of typedKeys) if (DRIVER_POD.test(key)) report(key);
  },
});
