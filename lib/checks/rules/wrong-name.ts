import { rule } from '../rule';

export default rule('error', {
  description: "The job's name is too long or invalid, so the job never runs.",
  workload({ kind, name, submitter, schedule }, report) {
    const limit = (schedule && submitter.schedules?.longestName) ?? 63;
    const isRefused = submitter.needsDnsLabel && !/^[a-z]([-a-z0-9]*[a-z0-9])?$/.test(name);
    const fix = `Use at most ${limit} lower-case letters, digits and "-", starting with a letter. A runId counts too.`;
    if (kind === 'job' && name && (name.length > limit || isRefused)) report('name', name, { fix });
  },
});
