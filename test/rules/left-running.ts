const leftover = (owner) => ({ leftover: { resource: 'cronjobs.batch', name: 'old', namespace: 'spark', owner } });

export const errors = [leftover('certain'), leftover('possible')];

export const warnings = [leftover('other namespace')];

export const nearCases = [{ change: { name: 'old', effect: 'is removed', causes: [], newRunId: false } }];
