import { nearest } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: 'The image has no file at this path.',
  file({ workload: { contents, driver }, at, path, uri }, report) {
    if (uri?.scheme !== 'local' || uri.authority || !/^\/opt\/spark\/(app|work-dir)\//.test(uri.path)) return;
    if (!contents?.files || driver.mountAt(uri.path) || uri.path.includes('*')) return;
    if (contents.files.includes(uri.path.replace(/#.*/, ''))) return;
    const meant = nearest(uri.path.replace('/work-dir/', '/app/'), contents.files, 8);
    report(at, path, { fix: `Add it to the image's files${meant ? `, or write local://${meant}` : ''}.` });
  },
});
