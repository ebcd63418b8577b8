import { type Container, containerName, type PodTemplate } from '../../model';

/** A Job ends only when all its containers do. As init containers that restart, sidecars end with Spark's. */
export function withNativeSidecars(driver: PodTemplate): PodTemplate {
  const { containers = [], initContainers = [] } = driver.spec ?? {};
  const isSparks = ({ name }: Container) => name === containerName('driver');
  const sidecars = containers.filter((one) => !isSparks(one)).map((one) => ({ ...one, restartPolicy: 'Always' }));
  if (sidecars.length === 0) return driver;
  const lists = { initContainers: [...initContainers, ...sidecars], containers: containers.filter(isSparks) };
  return { ...driver, spec: { ...driver.spec, ...lists } };
}
