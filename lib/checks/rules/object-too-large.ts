import { rule } from '../rule';

/** kubectl keeps a copy of each object in an annotation. */
const ANNOTATION_BYTES = 2 ** 18;
const CONFIG_MAP_BYTES = 2 ** 20;
const ARGUMENT_BYTES = 2 ** 17;

const over = (bytes: number, limit: string) => ({ why: `It has ${bytes} bytes, and the limit is ${limit}.` });

export default rule('error', {
  description: 'An object or an argument is over a size limit.',
  fix: 'Move the large value to a store, or into the image.',
  oversize({ bytes }, report) {
    report('kind', undefined, over(bytes, '3 MiB for the API server. Nothing else in it was checked'));
  },
  size({ kind, bytes, byKubectl }, report) {
    if (bytes > CONFIG_MAP_BYTES) report('kind', kind, over(bytes, "1 MiB for a ConfigMap, such as Spark's conf"));
    else if (byKubectl && bytes > ANNOTATION_BYTES)
      report('kind', kind, over(bytes, '256 KiB for kubectl apply without --server-side'));
  },
  workload({ conf, typedKeys, arguments: args, submitter, kind, isOwn }, report) {
    if (!isOwn || kind === 'history') return;
    const weigh = (at: string, text: string) => {
      const bytes = Buffer.byteLength(text);
      if (bytes >= ARGUMENT_BYTES) report(at, undefined, over(bytes, '128 KiB for one argument of a Linux process'));
    };
    for (const key of submitter.passesConfInFile ? [] : typedKeys) weigh(key, `${key}=${conf[key]}`);
    args.forEach((text, index) => weigh(`arguments[${index}]`, text));
  },
});
