import { rule } from '../rule';

export default rule('error', {
  description: 'A symbolic link leads out of the folder, so outside files would be copied into the image.',
  imageFiles(files, report) {
    for (const { at, path, leadsTo } of files)
      if (leadsTo) report(at, path, { fix: `List it in a .dockerignore. To copy ${leadsTo}, acknowledge this.` });
  },
});
