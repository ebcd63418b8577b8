import { rule } from '../rule';

export default rule('wrong-platform', 'error', {
  title: 'The image is built for another platform than the nodes.',
  why: 'A pod fails with "exec format error" on a node of another platform than its image: {reason}.',
  fix: "Set the image's platform prop to that of the nodes, or select nodes by kubernetes.io/arch in nodeSelector.",
  platforms({ image, ofImage, ofNodes }, report) {
    const unserved = ofNodes.filter((node) => !ofImage.some((one) => `${one}/`.startsWith(`${node}/`)));
    if (ofImage.length === 0 || unserved.length === 0) return;
    const isEveryNode = unserved.length === ofNodes.length;
    const reason = `this one is for ${ofImage.join(' and ')}, and ${isEveryNode ? 'the' : 'some'} nodes are ${unserved.join(' and ')}`;
    // Affinity, which is not read, may keep the pods off some nodes.
    report('image', image, { reason }, isEveryNode ? 'error' : 'warning');
  },
  failure({ at, message = '' }, report) {
    if (/exec format error/i.test(message)) report(at, undefined, { reason: 'this one did' });
  },
});
