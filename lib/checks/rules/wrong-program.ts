import { rule } from '../rule';

export default rule('wrong-program', 'error', {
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
    const goesByType = isOwn || submitter === 'apache';
    const onJvm = language === 'Scala' || language === 'Java';
    if (language === 'Python' && contents?.python === false)
      refuse('mainApplicationFile', mainFile, 'The image has no Python', "Set python: true in the image's props");
    if (mainFile?.endsWith('.py') && onJvm)
      refuse('type', language, 'The main file is Python', "Write 'Python'", goesByType);
    if (!mainFile?.endsWith('.jar')) return;
    if (language === 'Python')
      refuse('type', language, 'The main file is a jar', "Write 'Scala' or 'Java'", goesByType);
    const isLocal = mainFile.startsWith('local:');
    const isOutOfReach = isLocal || (submitter !== 'client' && !mainFile.startsWith('http'));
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
