import { rule } from '../rule';

export default rule('wrong-argument', 'warning', {
  title: 'An argument relies on a shell.',
  plan(plan, report) {
    for (const [index, argument] of plan.arguments.entries()) {
      // An argument may hold a secret, so it is not shown.
      const warn = (reason: string, instead: string) => report(`arguments[${index}]`, undefined, { reason, instead });
      const [, flag] = /^(--?[A-Za-z][\w.-]*) +\S/.exec(argument) ?? [];
      if (flag)
        warn(`No shell splits it, so the program gets ${flag} and its value as one word`, 'Make them two entries');
      // Kubernetes fills $(NAME) in, unless it is escaped, as this library does.
      const [, inRound, inCurly] = /\$\((\w+)\)|\$\{(\w+)\}/.exec(argument) ?? [];
      const name = inCurly ?? (plan.isOwn ? inRound : undefined);
      if (name && plan.driver.hasVariable(name))
        warn(
          `The program gets this text, and not the value of ${name}`,
          'Pass the value, or read the variable in the program',
        );
    }
  },
});
