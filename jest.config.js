const common = {
  // `npm run lint` checks the types, so tests only transpile.
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  moduleNameMapper: {
    '^spark-constructs$': '<rootDir>/lib/index.ts',
    '^spark-constructs/pulumi$': '<rootDir>/lib/pulumi/index.ts',
  },
  modulePathIgnorePatterns: ['<rootDir>/build', '<rootDir>/dist'],
};

module.exports = {
  // Jest would leave one of two cores idle. Cluster tests pass --runInBand.
  maxWorkers: '100%',
  testSequencer: './test/support/sequencer.cjs',
  testTimeout: 20 * 60_000,
  projects: ['unit', 'cluster', 'matrix', 'compare'].map((name) => ({
    ...common,
    displayName: name,
    testMatch: [`<rootDir>/test/${name}/**/*.test.ts`],
  })),
};
