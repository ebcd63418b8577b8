import { rule } from '../rule';

export default rule('file-not-local', 'error', {
  title: 'A path in the image lacks local://.',
  why: "Spark looks for a path with no scheme, or with file://, in the operator's pod.",
  fix: 'Write local:// before a path in the image.',
  file({ plan, at, path, uri }, report) {
    const inSubmitter = uri ? uri.scheme === 'file' : path.startsWith('/');
    if (inSubmitter && plan.submitter.hasOperator && !plan.conf['spark.kubernetes.file.upload.path']) report(at, path);
  },
});
