import { rule } from '../rule';

export default rule('unquoted-value', 'error', {
  title: 'A YAML value that must be a string lacks quotes.',
  why: 'YAML reads this as a {type}, and the API server refuses anything but text here.',
  fix: 'Put it in quotes.',
  field(field, report) {
    if (field.is === 'unquoted') report(field.at, undefined, { type: field.type });
  },
});
