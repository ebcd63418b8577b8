// Reads props as plain JavaScript may pass them. The result is a copy, so changing the props later changes nothing.
export * from './containers';
export * from './names';
export * from './values';
