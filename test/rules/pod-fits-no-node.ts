import { complaint, podSize } from '../support/cases';

const onNodes = (...allocatable) => ({ nodes: { pod: podSize('executor', 2, 4), allocatable } });

export const mistakes = [
  onNodes({ cpu: 8, memory: 2 ** 29 }, { cpu: 2, memory: 2 ** 34 }),
  onNodes(),
  complaint('Unschedulable', '0/1 nodes are available: 1 Insufficient cpu.'),
];

export const nearCases = [onNodes({ cpu: 2, memory: 2 ** 34 }, { cpu: 4, memory: 2 ** 30 })];
