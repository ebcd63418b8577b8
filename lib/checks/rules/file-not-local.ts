import { rule } from '../rule';

export default rule('error', {
  description: "Without local://, spark-submit looks for this path in the operator's pod.",
  fix: 'Write local:// before a path in the image.',
  file({ workload, at, path, uri }, report) {
    const inSubmitter = uri ? uri.scheme === 'file' : path.startsWith('/');
    if (inSubmitter && workload.submitter.hasOperator && !workload.conf['spark.kubernetes.file.upload.path'])
      report(at, path);
  },
});
