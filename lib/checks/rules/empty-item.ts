import { rule } from '../rule';

export default rule('warning', {
  description: "A YAML list has an empty item, which the API server refuses unless Kubeflow's webhook is on.",
  fix: 'Remove its dash, or give it a value.',
  field(field, report) {
    if (field.is === 'empty' && !field.isUnseen) report(field.at);
  },
});
