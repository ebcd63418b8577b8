import { rule } from '../rule';
import { otherLineOf } from '../subjects/jars';

export default rule('image-version', 'warning', {
  title: "The image's tag and sparkVersion disagree.",
  why: 'The tag says Spark {tagged}, and sparkVersion says {declared}. Settings and checks follow sparkVersion.',
  fix: 'Make the two agree.',
  plan(plan, report) {
    const tagged = otherLineOf(plan);
    if (tagged) report('image', plan.image, { tagged, declared: plan.runtime?.spark });
  },
});
