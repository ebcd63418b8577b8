import { rule } from '../rule';

/** kubectl keeps a copy of each object in an annotation. */
const ANNOTATION_BYTES = 2 ** 18;
const CONFIG_MAP_BYTES = 2 ** 20;
/** Linux's bound on one argument or variable of a process. */
const ARGUMENT_BYTES = 2 ** 17;

export default rule('object-too-large', 'error', {
  title: "An object is over the API server's size limit.",
  why: 'It has {bytes} bytes, and {limit}.',
  fix: 'Move the large value to a store, or into the image.',
  oversize({ bytes }, report) {
    report('kind', undefined, { bytes, limit: 'the API server takes 3 MiB at most. Nothing else in it was checked' });
  },
  size({ kind, bytes, byKubectl }, report) {
    if (bytes > CONFIG_MAP_BYTES)
      report('kind', kind, { bytes, limit: "a ConfigMap, as for Spark's conf, holds 1 MiB at most" });
    else if (byKubectl && bytes > ANNOTATION_BYTES)
      report('kind', kind, { bytes, limit: 'kubectl apply takes 256 KiB at most, unless it has --server-side' });
  },
  plan({ conf, typedKeys, arguments: args, submitter, kind, isOwn }, report) {
    if (!isOwn || kind === 'history') return;
    const keys = submitter.passesConfInFile ? [] : typedKeys;
    const texts = [
      ...keys.map((key) => [key, `${key}=${conf[key]}`]),
      ...args.map((text, index) => [`arguments[${index}]`, text]),
    ];
    for (const [at = '', text = ''] of texts) {
      const bytes = Buffer.byteLength(text);
      if (bytes >= ARGUMENT_BYTES)
        report(at, undefined, { bytes, limit: 'Linux starts no process with an argument of 128 KiB' });
    }
  },
});
