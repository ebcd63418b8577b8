import { rule } from '../rule';

export default rule('empty-item', 'warning', {
  title: 'A YAML list has an empty item.',
  why: "This item of the list has no value. Kubeflow's webhook makes it an empty one, and without that the API server refuses it.",
  fix: 'Remove its dash, or give it a value.',
  field(field, report) {
    if (field.is === 'empty') report(field.at);
  },
});
