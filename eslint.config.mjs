import js from '@eslint/js';
import ts from 'typescript-eslint';

/** The folders of lib/ that each folder may import. */
const layers = {
  core: [],
  checks: ['core'],
  image: ['core'],
  storage: ['core'],
  workloads: ['core', 'checks', 'image', 'storage'],
  pulumi: ['core', 'image', 'workloads'],
  cli: ['core', 'checks', 'image'],
};

const oneWayImports = Object.entries(layers).map(([layer, allowed]) => {
  const others = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...others, 'index'].join('|')})(/|$)`,
      message: `lib/${layer} may import only: ${allowed}`,
    },
    ...(layer === 'pulumi' ? [] : [{ regex: '^@pulumi/', message: 'Only lib/pulumi imports Pulumi.' }]),
    { regex: '^cdk8s-plus', allowTypeImports: true, message: 'Take its interfaces; loading it slows every synth.' },
  ];
  return { files: [`lib/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default [
  { ignores: ['build', 'dist', 'coverage'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' } },
  ...oneWayImports,
];
