import { rule } from '../rule';

export default rule('peer-namespace-unknown', 'error', {
  title: 'The NetworkPolicy needs the namespace of Prometheus or an ingress controller.',
  why: "The workload's NetworkPolicy would keep {who} out, since synth cannot know its namespace. To open the port to every namespace would show the Spark UI to all.",
  fix: "Set {at} to the namespace of its pods. A peer that is no pod, such as a cloud's load balancer, goes in networkPolicy: { allowFrom }.",
  access({ visitors, isOpenedByHand }, report) {
    if (isOpenedByHand) return;
    for (const { at, who, namespace } of visitors) if (!namespace) report(at, undefined, { at, who });
  },
});
