import { rule } from '../rule';

export default rule('error', {
  description: 'The conf uses a variable that only the driver has, so executors fail at their first read or write.',
  fix: "Set it in the workload's env, which reaches both.",
  driverOnly({ name, inConf }, report) {
    if (inConf) report(`driver.env.${name}`);
  },
});
