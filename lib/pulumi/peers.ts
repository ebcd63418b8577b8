// Loaded first, so that a missing peer gets a message that says what to do.
const missing = ['@pulumi/pulumi', '@pulumi/kubernetes'].filter((name) => {
  try {
    return !require.resolve(name);
  } catch {
    return true;
  }
});
if (missing.length > 0) {
  throw new Error(`spark-constructs/pulumi needs ${missing.join(' and ')}. Run: npm install ${missing.join(' ')}`);
}

export {};
