import { rule } from '../rule';

export default rule('wrong-program', 'error', {
  file({ at, path, uri }, report) {
    if (uri?.scheme === 'local' && uri.authority)
      report(at, path, {
        reason: `Spark takes "${uri.authority}" as a host`,
        instead: 'Write three slashes: local:///',
      });
  },
  plan({ mainFile, mainClass, language, submitter, contents }, report) {
    const refuse = (at: string, value: string | undefined, reason: string, instead: string) =>
      report(at, value, { reason, instead });
    const onJvm = language === 'Scala' || language === 'Java';
    if (language === 'Python' && contents?.python === false)
      refuse('mainApplicationFile', mainFile, 'The image has no Python', "Set python: true in the image's props");
    if (mainFile?.endsWith('.py') && onJvm) refuse('type', language, 'The main file is Python', "Write 'Python'");
    if (!mainFile?.endsWith('.jar')) return;
    if (language === 'Python') refuse('type', language, 'The main file is a jar', "Write 'Scala' or 'Java'");
    const isOutOfReach = mainFile.startsWith('local:') || (submitter !== 'client' && !mainFile.startsWith('http'));
    if (onJvm && !mainClass && isOutOfReach)
      refuse('mainClass', undefined, "spark-submit cannot read a jar's Main-Class from there", 'Set mainClass');
  },
});
