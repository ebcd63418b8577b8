// Installing the package takes as long as all other tests, so it starts first. Jest would go by the size of the file.
const { default: Sequencer } = require('@jest/test-sequencer');

const isSlowest = ({ path }) => Number(path.endsWith('package.test.ts'));

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => isSlowest(b) - isSlowest(a));
  }
};
