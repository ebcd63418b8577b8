import { rule } from '../rule';

export default rule('link-leaves-folder', 'error', {
  title: 'A symbolic link would copy outside files into the image.',
  why: 'This link leads out of the folder, to {target}, and what is there is copied into the image.',
  fix: 'List the link in a .dockerignore. If the image should have what it leads to, acknowledge this.',
  imageFiles(files, report) {
    for (const { at, path, leadsTo } of files) if (leadsTo) report(at, path, { target: leadsTo });
  },
});
