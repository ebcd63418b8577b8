import { nearest, textIn } from '../../model';
import { rule } from '../rule';
import { servedTypes } from '../subjects/schema';

export default rule('version-not-served', 'error', {
  title: 'The operator does not serve this apiVersion or kind.',
  why: "The operator's definitions have no such version or kind, so the API server refuses the object.",
  fix: 'Write apiVersion: {version} and kind: {kind}.',
  typed(object, report) {
    const [given = '', givenKind = ''] = [textIn(object.apiVersion), textIn(object.kind)];
    if (servedTypes().includes(`${given} ${givenKind}`)) return;
    const types = servedTypes().map((type) => type.split(' '));
    const kind = nearest(
      givenKind,
      types.map(([, name = '']) => name),
    );
    const ofKind = types.filter(([, name]) => name === kind).map(([version = '']) => version);
    const version = ofKind.findLast((one) => one.startsWith(`${given.split('/')[0]}/`)) ?? ofKind[0];
    if (kind === givenKind) report('apiVersion', given, { version, kind });
    else report('kind', givenKind, { version, kind });
  },
});
