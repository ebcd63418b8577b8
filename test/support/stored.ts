// What a cluster or Pulumi's state knows an object by. None of it may change from one release to the next.
import * as pulumi from '@pulumi/pulumi';
import { App, Chart } from 'cdk8s';
import { loadAll } from 'js-yaml';

function identityOf({ apiVersion, kind, metadata, spec = {}, roleRef }) {
  const claims = JSON.stringify(spec).match(/(?<=claimName\\?":\\?")[^"\\]+/g) ?? [];
  const kept = {
    selector: spec.selector ?? spec.podSelector,
    claims: claims.length > 0 ? [...new Set(claims)].sort() : undefined,
    spec: kind === 'PersistentVolumeClaim' ? spec : undefined,
    roleRef,
  };
  return [`${apiVersion} ${kind} ${metadata.namespace}/${metadata.name}`, JSON.stringify(kept)].join(' ');
}

/** Of a chart and a stack in test/format-1 or test/format-2. */
export async function storedIdentities({ define, stack }) {
  const app = new App();
  const told = define(new Chart(app, 'lake', { namespace: 'spark' }));
  const objects = loadAll(app.synthYaml()).map(identityOf).sort();

  const resources = [];
  const newResource = ({ name, inputs }) => ({ id: name, state: inputs });
  await pulumi.runtime.setMocks({ newResource, call: () => ({}) }, 'project', 'stack', true);
  const { jobs, urls } = stack({ transformations: [({ resource }) => void resources.push(resource)] });
  const urns = await Promise.all(resources.map(({ urn }) => urn.promise()));
  return { told, objects, urns: urns.sort(), outputs: { jobs: await jobs.promise(), urls: await urls.promise() } };
}
