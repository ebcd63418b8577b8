import { nearest } from '../../model';
import { rule } from '../rule';

export default rule('file-not-in-image', 'error', {
  title: 'The image has no file at this path.',
  why: 'No file of the image lands at this path.',
  fix: "Add it to the image's files{hint}.",
  file({ plan: { contents, driver }, at, path, uri }, report) {
    if (uri?.scheme !== 'local' || uri.authority || !/^\/opt\/spark\/(app|work-dir)\//.test(uri.path)) return;
    if (!contents?.files || driver.mountAt(uri.path) || uri.path.includes('*')) return;
    if (contents.files.includes(uri.path.replace(/#.*/, ''))) return;
    const meant = nearest(uri.path.replace('/work-dir/', '/app/'), contents.files, 8);
    report(at, path, { hint: meant ? `, or write local://${meant}` : '' });
  },
});
