import { rule } from '../rule';

export default rule('warning', {
  description: 'No shell runs the program, so this argument is neither split at spaces nor expanded.',
  workload({ arguments: args, isOwn, driver }, report) {
    for (const [index, argument] of args.entries()) {
      // An argument may hold a secret, so it is not shown.
      const warn = (fix: string) => report(`arguments[${index}]`, undefined, { fix });
      const [, flag] = /^(--?[A-Za-z][\w.-]*) +\S/.exec(argument) ?? [];
      if (flag) warn(`Make ${flag} and its value two arguments.`);
      // Kubernetes fills $(NAME) in, unless it is escaped, as this library does.
      const [, inRound, inCurly] = /\$\((\w+)\)|\$\{(\w+)\}/.exec(argument) ?? [];
      const name = inCurly ?? (isOwn ? inRound : undefined);
      if (name && driver.hasVariable(name)) warn(`Pass the value, or read ${name} in the program.`);
    }
  },
});
