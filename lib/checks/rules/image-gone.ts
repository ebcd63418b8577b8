import { rule } from '../rule';

export default rule('warning', {
  description: 'The publisher has withdrawn this image, so only a mirror or a cache still has it.',
  fix: 'Build one with SparkImage, or use apache/spark.',
  workload({ image = '' }, report) {
    if (/^(gcr\.io\/spark-operator\/|(docker\.io\/)?bitnami\/spark:\d)/.test(image)) report('image', image);
  },
});
