import { S3Storage, SparkApplication, SparkWorkflow } from '../../lib';
import { declared } from './synth';

/** Defines jobs on demand and the workflow `flow`. `order` has, for each step's job, the letters of those before it. */
export const workflow =
  (order, props = {}, jobProps = {}) =>
  (chart) => {
    const image = declared(chart);
    const jobs = {};
    const named = (name) =>
      (jobs[name] ??= new SparkApplication(chart, name, {
        ...{ name, image, storage: [new S3Storage()], onDemand: true, mainApplicationFile: '/opt/spark/app/job.py' },
        ...jobProps[name],
      }));
    const steps = Object.entries(order).map(([name, after]) => ({ job: named(name[0]), after: [...after].map(named) }));
    return new SparkWorkflow(chart, 'Flow', { name: 'flow', steps, ...props });
  };

export const DIAMOND = { a: '', b: 'a', c: 'a', d: 'bc' };
