import { rule } from '../rule';

const BLANK_KEY = {
  why: 'The key has no value, so it is not set.',
  fix: 'Give it a value, or remove it. Write "" for empty text.',
};

export default rule('warning', {
  description:
    "A YAML list has an empty item, which the API server refuses unless Kubeflow's webhook is on, or a conf key has no value.",
  fix: 'Remove its dash, or give it a value.',
  field({ is, at, isUnseen }, report) {
    if (is === 'empty' && !isUnseen) report(at, undefined, /Conf\./.test(at) ? BLANK_KEY : {});
  },
});
