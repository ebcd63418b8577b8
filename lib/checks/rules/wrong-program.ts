import { parseUri } from '../../model';
import { rule } from '../rule';

/** The main file, or a module beside it, if that has the name of one which PySpark needs. */
function shadowBeside(mainFile: string, files: readonly string[] = []): string | undefined {
  const main = parseUri(mainFile)?.path ?? mainFile;
  const folder = main.slice(0, main.lastIndexOf('/') + 1);
  const modules = ['pyspark', 'py4j'].flatMap((name) => [`${folder}${name}.py`, `${folder}${name}/__init__.py`]);
  return modules.find((module) => module === main || files.includes(module));
}

export default rule('wrong-program', 'error', {
  title: 'The main file, class or language cannot work.',
  file({ at, path, uri }, report) {
    if (uri?.scheme === 'local' && uri.authority)
      report(at, path, {
        reason: `Spark takes "${uri.authority}" as a host`,
        instead: 'Write three slashes: local:///',
      });
  },
  plan({ mainFile, mainClass, language, submitter, contents, isOwn }, report) {
    const refuse = (at: string, value: string | undefined, reason: string, instead: string, isCertain = true) =>
      report(at, value, { reason, instead }, isCertain ? 'error' : 'warning');
    // spark-submit goes by the file's name. Kubeflow only reckons memory by the type, where this library builds on it.
    const goesByType = isOwn || submitter.goesByType === true;
    const onJvm = language === 'Scala' || language === 'Java';
    if (language === 'Python' && contents?.python === false)
      refuse('mainApplicationFile', mainFile, 'The image has no Python', "Set python: true in the image's props");
    if (mainFile?.endsWith('.py') && onJvm)
      refuse('type', language, 'The main file is Python', "Write 'Python'", goesByType);
    const shadow = mainFile?.endsWith('.py') ? shadowBeside(mainFile, contents?.files) : undefined;
    if (shadow)
      refuse(
        'mainApplicationFile',
        shadow,
        "Python looks in the main file's folder first, and would import this in place of PySpark's own module",
        'Rename it',
      );
    if (!mainFile?.endsWith('.jar')) return;
    if (language === 'Python')
      refuse('type', language, 'The main file is a jar', "Write 'Scala' or 'Java'", goesByType);
    const isLocal = mainFile.startsWith('local:');
    const isOutOfReach = isLocal || (submitter.hasOperator && !mainFile.startsWith('http'));
    // An operator that has the store's connector can read it.
    if (onJvm && !mainClass && isOutOfReach)
      refuse(
        'mainClass',
        undefined,
        "spark-submit cannot read a jar's Main-Class from there",
        'Set mainClass',
        isOwn || isLocal,
      );
  },
});
