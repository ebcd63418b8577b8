// Compiled by unit/formats.test.ts: the props take cdk8s-plus's own types.
import { k8s } from 'cdk8s-plus-27';
import type { CommonProps } from 'spark-constructs';

declare const toleration: k8s.Toleration;
declare const affinity: k8s.Affinity;
declare const peer: k8s.NetworkPolicyPeer;

export const props: CommonProps = {
  tolerations: [toleration],
  affinity,
  networkPolicy: { allowFrom: [peer] },
  mounts: { '/dev/shm': { volume: { emptyDir: { medium: 'Memory', sizeLimit: k8s.Quantity.fromString('1Gi') } } } },
};
