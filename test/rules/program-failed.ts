export const mistakes = [{ unexplained: { at: 'the driver', evidence: '', exception: { text: 'KeyError: 1' } } }];

export const nearCases = [{ failure: { at: 'the driver', evidence: '', exception: { text: 'KeyError: 1' } } }];
