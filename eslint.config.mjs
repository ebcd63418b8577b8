import js from '@eslint/js';
import ts from 'typescript-eslint';
import noImportCycle from './scripts/no-import-cycle.mjs';

const base = ['spark', 'model'];

/** The folders of lib/ that each folder may import, in the order of the table in docs/architecture.md. */
export const layers = {
  constructs: ['resolve', 'checks', 'render', 'submitters', 'queues', 'manifests', 'image', 'storage', 'catalogs', 'cdk8s', ...base],
  resolve: ['storage', 'catalogs', ...base],
  checks: base,
  render: base,
  submitters: ['render', ...base],
  queues: ['render', ...base],
  cdk8s: ['model'],
  pulumi: ['constructs', 'submitters', 'image', 'cdk8s', ...base],
  include: ['constructs', 'manifests', 'checks', 'image', 'storage', 'catalogs', 'cdk8s', ...base],
  cli: ['toolkit', 'submitters', 'checks', 'image', 'model'],
  toolkit: ['include', 'manifests', 'submitters', 'queues', 'checks', 'image', ...base],
  manifests: ['submitters', 'checks', ...base],
  storage: base,
  catalogs: base,
  image: base,
  spark: ['model'],
  model: [],
};

/** Every other folder works on plain values, and may take only units from cdk8s. */
const knowConstructs = ['pulumi', 'include', 'constructs', 'cdk8s'];
const noConstructs = [
  { regex: '^constructs$', message: 'Take plain values here.' },
  { regex: '^cdk8s$', allowImportNamePattern: '^(Duration|Size)', message: 'Take plain values here.' },
];

const oneWayImports = Object.entries(layers).map(([layer, allowed]) => {
  const others = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...others, 'index'].join('|')})(/|$)`,
      message: `lib/${layer} may import only: ${allowed}`,
    },
    ...(layer === 'pulumi' ? [] : [{ regex: '^@pulumi/', message: 'Only lib/pulumi imports Pulumi.' }]),
    ...(knowConstructs.includes(layer) ? [] : noConstructs),
    { regex: '^cdk8s-plus', message: 'Users may have any version of it, or none.' },
  ];
  return { files: [`lib/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default [
  { ignores: ['build', 'dist', 'coverage'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  // An interface of props gets all its members from their declarations.
  { rules: { '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }] } },
  { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' } },
  ...oneWayImports,
  {
    files: ['lib/toolkit/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': ['error', ...['stdout', 'stderr', 'exitCode'].map((property) => ({ object: 'process', property }))],
    },
  },
  {
    files: ['lib/**'],
    plugins: { layout: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'layout/no-import-cycle': 'error' },
  },
];
