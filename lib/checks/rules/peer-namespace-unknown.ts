import { rule } from '../rule';

export default rule('error', {
  description: 'The NetworkPolicy would block Prometheus or the ingress controller, since its namespace is unknown.',
  fix: 'Set this prop to the namespace of its pods. For a cloud load balancer, use networkPolicy: { allowFrom }.',
  access({ visitors, isOpenedByHand }, report) {
    if (!isOpenedByHand) for (const { at, namespace } of visitors) if (!namespace) report(at);
  },
});
