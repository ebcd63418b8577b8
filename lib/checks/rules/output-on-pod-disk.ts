import { urisIn, WORK_DIR } from '../../model';
import { isWithin } from '../../spark';
import { USE_SHARED_FOLDER } from '../advice';
import { rule } from '../rule';

export default rule('warning', {
  description: "An argument names a folder on each pod's own disk, so what the job writes there is lost with its pods.",
  fix: USE_SHARED_FOLDER,
  workload({ arguments: words, hasExecutors, driver, executor }, report) {
    for (const [index, word] of words.entries()) {
      // Any other path may be an input in the image.
      const isNamedOutput = /^-[\w-]*(out|dest|target|sink)/i.test(
        word.startsWith('-') ? word : (words[index - 1] ?? ''),
      );
      for (const { scheme, path } of urisIn(word)) {
        const isOutput = isNamedOutput || ['/tmp', WORK_DIR].some((folder) => isWithin(path, folder));
        if (scheme === 'file' && isOutput && !(hasExecutors ? executor : driver).shares(path))
          report(`arguments[${index}]`, `file://${path}`);
      }
    }
  },
});
