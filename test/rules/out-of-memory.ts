import { failure } from '../support/cases';

export const mistakes = [
  failure('', 'OOMKilled'),
  failure('java.lang.OutOfMemoryError: Java heap space'),
  failure('ExecutorLostFailure (executor 1 exited) Reason: The executor with id 1 exited with exit code 52(JVM OOM).'),
  failure('termination reason: OOMKilled'),
  failure('SparkException: Python worker exited unexpectedly (crashed)'),
];

export const nearCases = [failure('ZeroDivisionError: division by zero')];
