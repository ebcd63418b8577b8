import { complaint } from '../support/cases';

export const mistakes = [
  { lack: { kind: 'Secret', name: 'keys', key: 'id' } },
  complaint('CreateContainerConfigError', 'secret "keys" not found'),
  complaint('CreateContainerConfigError', "couldn't find key id in Secret spark/keys"),
  complaint('FailedMount', 'MountVolume.SetUp failed for volume "a" : references non-existent secret key: id'),
  complaint('FailedCreate', 'pods "a-" is forbidden: no PriorityClass with name high was found'),
  complaint('Unschedulable', '0/1 nodes are available: persistentvolumeclaim "data" not found.'),
];

export const nearCases = [complaint('FailedMount', 'timed out waiting for the condition')];
