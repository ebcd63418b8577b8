import { rule } from '../rule';

/** Its second group is the host. */
export const LOOPBACK = /(^|\/\/|[,@])(localhost|127\.\d+\.\d+\.\d+|0\.0\.0\.0|\[::1\])([:/,]|$)/i;
const ADDRESS_KEY = /^spark\.(hadoop|sql\.catalog|hive)\..*(endpoint|\.uris?|\.url|address(es)?|rpc-address\..*)$/;

export default rule('error', {
  description: 'In a pod, localhost is the pod itself.',
  fix: "Use the address at which pods reach the server, such as its Service's name.",
  workload({ conf, keys, locations, driver }, report) {
    if (driver.sharesNetwork) return;
    for (const key of keys) {
      const host = LOOPBACK.exec(conf[key] ?? '')?.[2];
      if (host && ADDRESS_KEY.test(key)) report(key, host);
    }
    for (const { at, uri, opened } of locations) {
      const host = LOOPBACK.exec(uri.authority)?.[2];
      if (host && opened) report(at, host);
    }
  },
});
