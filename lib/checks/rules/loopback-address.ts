import { rule } from '../rule';

/** Its second group is the host. */
export const LOOPBACK = /(^|\/\/|[,@])(localhost|127\.\d+\.\d+\.\d+|0\.0\.0\.0|\[::1\])([:/,]|$)/i;
const ADDRESS_KEY = /^spark\.(hadoop|sql\.catalog|hive)\..*(endpoint|\.uris?|\.url|address(es)?|rpc-address\..*)$/;

export default rule('loopback-address', 'error', {
  title: "A server's address is localhost.",
  why: 'In a pod, this address is the pod itself.',
  fix: "Use the address that pods reach the server at, such as its Service's name.",
  plan({ conf, keys, locations, driver }, report) {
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
