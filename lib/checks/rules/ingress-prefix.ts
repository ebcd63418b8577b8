import { rule } from '../rule';

export default rule('ingress-prefix', 'warning', {
  title: "The ingress controller does not strip the history server's sub-path.",
  why: 'Spark puts the sub-path in its links but does not serve under it, and this controller is not told to strip it.',
  fix: "Add the controller's own annotation for that, or give the server a host of its own.",
  ingress({ prefix, stripped, annotated }, report) {
    if (prefix && !stripped && !annotated) report('ingress.path', prefix);
  },
});
