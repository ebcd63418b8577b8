const ended = (more) => ({ unexplained: { at: 'the driver', evidence: '', ...more } });

export const mistakes = [
  ended({ exitCode: 3 }),
  ended({ reason: 'DeadlineExceeded' }),
  ended({ reason: 'Killed' }),
  ended({ reason: 'Stopped' }),
  ended({ message: 'violates PodSecurity' }),
];

export const nearCases = [{ failure: { at: 'the driver', evidence: '', exitCode: 3 } }];
