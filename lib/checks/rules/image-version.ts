import { rule } from '../rule';
import { isVersionInDoubt } from '../subjects/jars';

export default rule('warning', {
  description: "The image's tag and sparkVersion name different Spark versions. The checks follow sparkVersion.",
  fix: 'Make the two agree.',
  workload(workload, report) {
    if (isVersionInDoubt(workload)) report('image', workload.image);
  },
});
