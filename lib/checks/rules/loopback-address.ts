import { itemsIn } from '../../model';
import { rule } from '../rule';

/** Its second group is the host. */
export const LOOPBACK = /(^|\/\/|[,@])(localhost|127\.\d+\.\d+\.\d+|0\.0\.0\.0|\[::1\])([:/,]|$)/i;
const ADDRESS_KEY = /^spark\.(hadoop|sql\.catalog|hive)\..*(endpoint|\.uris?|\.url|address(es)?|rpc-address\..*)$/;

export default rule('loopback-address', 'error', {
  why: 'In a pod, this address is the pod itself.',
  fix: "Use the address that pods reach the server at, such as its Service's name.",
  plan({ conf, keys, locations, driver }, report) {
    const { hostNetwork, containers, initContainers } = driver.spec;
    const hasSidecar =
      itemsIn(containers).length > 1 || itemsIn(initContainers).some(({ restartPolicy }) => restartPolicy);
    if (hostNetwork === true || hasSidecar) return;
    const judge = (at: string, address = '') => LOOPBACK.test(address) && report(at, LOOPBACK.exec(address)?.[2]);
    for (const key of keys) if (ADDRESS_KEY.test(key)) judge(key, conf[key]);
    for (const { at, uri, opened } of locations) if (opened) judge(at, uri.authority);
  },
});
