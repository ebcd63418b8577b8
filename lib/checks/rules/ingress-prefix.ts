import { rule } from '../rule';

export default rule('warning', {
  description: 'Spark does not serve under a sub-path, and this ingress controller is not told to strip it.',
  fix: "Add the controller's own annotation for that, or give the server a host of its own.",
  ingress({ prefix, stripped, annotated }, report) {
    if (prefix && !stripped && !annotated) report('ingress.path', prefix);
  },
});
