import { nearest, servedTypes, textIn } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: "The operator's CRDs have no such apiVersion or kind.",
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
    const fix = `Write apiVersion: ${version} and kind: ${kind}.`;
    if (kind === givenKind) report('apiVersion', given, { fix });
    else report('kind', givenKind, { fix });
  },
});
