const on = (ofImage, ...ofNodes) => ({ platforms: { image: 'example.com/spark:1', ofImage, ofNodes } });

export const errors = [
  on(['linux/arm64'], 'linux/amd64'),
  { failure: { at: 'the driver', message: 'exec /opt/entrypoint.sh: exec format error', evidence: '' } },
];

export const warnings = [on(['linux/amd64'], 'linux/amd64', 'linux/arm64')];

export const nearCases = [
  on(['linux/amd64', 'linux/arm64/v8'], 'linux/arm64'),
  on([], 'linux/arm64'),
  on(['linux/arm64']),
];
