// What props are declared with. Zod checks them as plain JavaScript may pass them, and returns a copy.
export * from './containers';
export * from './names';
export type { Declared, Prop, Props, RequiredProp } from './prop';
export * from './read';
export * from './values';
