import { rule } from '../rule';

export default rule('wrong-name', 'error', {
  title: "A job's name is too long or invalid.",
  why: 'Here a name is at most {limit} lower-case letters, digits and "-", and starts with a letter. With another, the job never runs.',
  fix: 'Shorten or change the name, to which any runId is added, or leave it out to get one that fits.',
  plan({ kind, name, submitter, schedule }, report) {
    const limit = (schedule && submitter.schedules?.longestName) ?? 63;
    const isRefused = submitter.needsDnsLabel && !/^[a-z]([-a-z0-9]*[a-z0-9])?$/.test(name);
    if (kind === 'job' && name && (name.length > limit || isRefused)) report('name', name, { limit });
  },
});
