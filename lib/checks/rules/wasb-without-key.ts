import { rule } from '../rule';

export default rule('warning', {
  description: 'wasb:// supports only a shared key, so without one it can read only public containers.',
  fix: "Use abfss://, or credentials of type 'sharedKey'.",
  azurePath({ at, uri: { scheme, authority }, hasKey }, report) {
    if (scheme.startsWith('wasb') && !hasKey) report(at, `${scheme}://${authority}`);
  },
});
