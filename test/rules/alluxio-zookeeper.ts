import { AlluxioStorage } from '../../lib';
import { hadoop } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [hadoop({ 'alluxio.zookeeper.enabled': true })];

export const nearCases = [job({ storage: [new AlluxioStorage({ zookeeper: ['zk1:2181'] })] })];
