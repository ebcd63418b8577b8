import { rule } from '../rule';

const DRIVER_POD =
  /^spark\.kubernetes\.(driverEnv\.|driver\.(label|annotation|secrets|secretKeyRef|volumes|service)\.)/;

export default rule('driver-key-ignored', 'error', {
  title: 'A driver pod setting has no effect in client mode.',
  why: "Here the driver's pod exists before Spark starts, so Spark cannot apply this to it.",
  fix: 'Use the props under driver, which work with every submitter.',
  plan({ kind, submitter, typedKeys }, report) {
    if (!submitter.hasOperator && kind !== 'history')
      for (const key of typedKeys) if (DRIVER_POD.test(key)) report(key);
  },
});
