import { rule } from '../rule';

export default rule('driver-only-aws-setting', 'warning', {
  title: 'An AWS SDK setting reaches only the driver.',
  why: 'The AWS SDK in each executor reads its own environment, and only the driver has this.',
  fix: "Set it on the store, or in the workload's own env, which reaches both.",
  driverOnly({ name, inConf, changesIdentity }, report) {
    if (!inConf) report(`driver.env.${name}`, undefined, {}, changesIdentity ? 'error' : 'warning');
  },
});
