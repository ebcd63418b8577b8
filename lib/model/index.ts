// The words that all folders share. shapes/ and units.ts are left out: they load cdk8s, which the CLI does without.
export * from './assets';
export type * from './contribution';
export * from './data';
export * from './digest';
export type * from './facts';
export * from './findings';
export * from './plan';
export * from './props/history';
export type * from './props/job';
export type * from './props/pod';
export type * from './props/workload';
export * from './references';
export type * from './runtime';
export * from './text-file';
export * from './tokens';
export * from './uri';
export type * from './workload';
