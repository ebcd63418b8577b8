import { rule } from '../rule';

export default rule('image-read-too-early', 'error', {
  title: "An image's reference was read before its contents were final.",
  why: 'Its reference was read before a workload needed {what}, so the tag that was read names an image without it.',
  fix: 'List that in the props of the image, or read reference after the last workload is made.',
  gainedAfterRead(gains, report) {
    for (const added of gains) report('reference', undefined, { what: added.join(', ') });
  },
});
