import { rule } from '../rule';

export default rule('driver-only-variable', 'error', {
  title: 'Executors lack an environment variable that the conf uses.',
  why: 'The conf needs this variable in every pod, and only the driver has it. Executors fail at their first read or write.',
  fix: "Give it to the executors too. The workload's own env reaches both.",
  driverOnly({ name, inConf }, report) {
    if (inConf) report(`driver.env.${name}`);
  },
});
