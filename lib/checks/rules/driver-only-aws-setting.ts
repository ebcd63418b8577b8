import { errorIf, rule } from '../rule';

export default rule('warning', {
  description: 'Only the driver has this variable, so the AWS SDK in the executors does not see it.',
  fix: "Set it on the store, or in the workload's own env, which reaches both.",
  driverOnly({ name, inConf, changesIdentity }, report) {
    if (!inConf) report(`driver.env.${name}`, undefined, errorIf(changesIdentity));
  },
});
