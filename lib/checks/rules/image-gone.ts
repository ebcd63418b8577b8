import { rule } from '../rule';

export default rule('image-gone', 'warning', {
  title: "The image's publisher has withdrawn it.",
  why: 'Its publisher has withdrawn it, so only a mirror or a cache can still have it.',
  fix: 'Build one with SparkImage, or use apache/spark.',
  plan({ image = '' }, report) {
    if (/^(gcr\.io\/spark-operator\/|(docker\.io\/)?bitnami\/spark:\d)/.test(image)) report('image', image);
  },
});
