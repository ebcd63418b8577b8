import { NAME, rule } from '../rule';

export default rule('error', {
  description: 'A pod can use only objects of its own namespace.',
  references({ here, objects }, report) {
    for (const { kind, name, there } of objects)
      if (here && there && there !== here) report(kind, name, { fix: `Move it from ${there} to ${here}.`, ...NAME });
  },
});
