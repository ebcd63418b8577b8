import { rule } from '../rule';

export default rule('error', {
  description: 'The program ended with an exception.',
  fix: 'Correct the program, its arguments or its input.',
  unexplained({ at, exception }, report) {
    const why = exception?.cause && `The program ended with this exception, caused by ${exception.cause}.`;
    if (exception) report(exception.place ?? at, exception.text, { why });
  },
});
