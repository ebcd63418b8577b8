import { rule } from '../rule';

export default rule('object-too-large', 'error', {
  why: 'It has {bytes} bytes as JSON, and the API server takes 3 MiB at most. Nothing else in it was checked.',
  fix: 'Move the large value to a store, or into the image.',
  oversize({ bytes }, report) {
    report('kind', undefined, { bytes });
  },
});
