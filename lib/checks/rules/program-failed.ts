import { rule } from '../rule';

export default rule('program-failed', 'error', {
  title: 'The program threw an exception.',
  why: 'The program ended with this exception{cause}.',
  fix: 'Correct the program, or its arguments or input.',
  unexplained({ at, exception }, report) {
    if (exception)
      report(exception.place ?? at, exception.text, { cause: exception.cause ? `, caused by ${exception.cause}` : '' });
  },
});
