import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'The image is built for another platform than the node, so the pod fails with "exec format error".',
  fix: "Set the image's platform prop to that of the nodes, or select nodes by kubernetes.io/arch in nodeSelector.",
  platforms({ image, ofImage, ofNodes }, report) {
    const unserved = ofNodes.filter((node) => !ofImage.some((one) => `${one}/`.startsWith(`${node}/`)));
    if (ofImage.length === 0 || unserved.length === 0) return;
    const why = `The image is for ${ofImage.join(' and ')}, so it fails on nodes that are ${unserved.join(' and ')}.`;
    // Affinity, which is not read, may keep the pods off some nodes.
    report('image', image, { why, ...errorIf(unserved.length === ofNodes.length) });
  },
  failure({ at, message = '' }, report) {
    if (/exec format error/i.test(message)) report(at);
  },
});
