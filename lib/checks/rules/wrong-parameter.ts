import { valueFault } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: 'A parameter has no value, or one that is not of its type.',
  parameters({ declared, isUnattended }, report) {
    for (const [name, parameter] of Object.entries(declared)) {
      const [at, fault] = [`parameters.${name}`, valueFault(parameter)];
      if (fault)
        report(at, parameter.value, { why: `The parameter's type is ${parameter.type}.`, fix: `Write ${fault}.` });
      if (isUnattended && parameter.value === undefined)
        report(at, undefined, {
          why: 'The parameter is required, and nothing gives it a value.',
          fix: `Give it a default, or run it on demand with --param ${name}=VALUE.`,
        });
    }
  },
});
