import { rule } from '../rule';

export default rule('error', {
  description: 'A service account has one cloud identity, and this workload asks for two.',
  fix: 'Use one for the pod, and reach the other from it, as with S3Credentials.assumeRole().',
  account({ wanted }, report) {
    const last = new Map(wanted);
    for (const [key, identity] of wanted)
      if (last.get(key) !== identity) report(key, `${identity} and ${last.get(key)}`);
  },
});
