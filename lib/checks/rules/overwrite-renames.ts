import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description:
    'In this prebuilt Spark, a dynamic overwrite renames, which is unsafe on an eventually consistent store.',
  fix: ADD_OWN_JAR,
  inconsistentWrites({ runtime: { bindingOverwrite, spark }, overwritePartitions, hasOwnProtocol }, report) {
    if (overwritePartitions || hasOwnProtocol) return;
    if (bindingOverwrite === 'keeps old rows') report('image', `Spark ${spark}`);
  },
});
