import { rule } from '../rule';

export default rule('other-namespace', 'error', {
  title: 'A pod refers to an object in another namespace.',
  why: 'It is in namespace {there}, and a pod in {here} can only use objects of its own namespace.',
  fix: "Define it in the workload's chart, or in another with the same namespace.",
  references({ here, objects }, report) {
    for (const { kind, name, there } of objects)
      if (here && there && there !== here) report(kind, name, { there, here });
  },
});
