import { parseUri } from '../../model';
import { errorIf, rule } from '../rule';

/** The main file, or a module beside it, if that has the name of one which PySpark needs. */
function shadowBeside(mainFile: string, files: readonly string[] = []): string | undefined {
  const main = parseUri(mainFile)?.path ?? mainFile;
  const folder = main.slice(0, main.lastIndexOf('/') + 1);
  const modules = ['pyspark', 'py4j'].flatMap((name) => [`${folder}${name}.py`, `${folder}${name}/__init__.py`]);
  return modules.find((module) => module === main || files.includes(module));
}

const NO_PYTHON = { why: 'The image has no Python.', fix: "Set python: true in the image's props." };
const SHADOWS = { why: "Python would import this file in place of PySpark's own module.", fix: 'Rename it.' };
const NO_CLASS = { why: "spark-submit cannot read this jar's Main-Class.", fix: 'Set mainClass.' };

export default rule('error', {
  description: 'The main file does not fit the class, the language or the image.',
  file({ at, path, uri }, report) {
    if (uri?.scheme === 'local' && uri.authority)
      report(at, path, { why: `Spark reads "${uri.authority}" as a host.`, fix: 'Write three slashes: local:///.' });
  },
  workload({ mainFile = '', mainClass, language, submitter, contents, isOwn }, report) {
    // spark-submit goes by the file's name. Kubeflow only reckons memory by the type, where this library builds on it.
    const byType = errorIf(isOwn || submitter.goesByType);
    const onJvm = language === 'Scala' || language === 'Java';
    if (language === 'Python' && contents?.python === false) report('mainApplicationFile', mainFile, NO_PYTHON);
    if (mainFile.endsWith('.py')) {
      if (onJvm) report('type', language, { fix: "Write 'Python'.", ...byType });
      const shadow = shadowBeside(mainFile, contents?.files);
      if (shadow) report('mainApplicationFile', shadow, SHADOWS);
    }
    if (!mainFile.endsWith('.jar')) return;
    if (language === 'Python') report('type', language, { fix: "Write 'Scala' or 'Java'.", ...byType });
    const isLocal = mainFile.startsWith('local:');
    const isOutOfReach = isLocal || (submitter.hasOperator && !mainFile.startsWith('http'));
    // An operator that has the store's connector can read it.
    if (onJvm && !mainClass && isOutOfReach)
      report('mainClass', undefined, { ...NO_CLASS, ...errorIf(isOwn || isLocal) });
  },
});
