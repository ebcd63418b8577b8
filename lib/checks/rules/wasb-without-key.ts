import { rule } from '../rule';

export default rule('wasb-without-key', 'warning', {
  title: 'wasb:// has no shared key.',
  why: 'wasb[s]:// signs in with a shared key only, so it can read nothing but a public container.',
  fix: "Use abfss://, or credentials of type 'sharedKey'.",
  azurePath({ at, uri: { scheme, authority }, hasKey }, report) {
    if (scheme.startsWith('wasb') && !hasKey) report(at, `${scheme}://${authority}`);
  },
});
