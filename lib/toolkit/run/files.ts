// The ConfigMap that brings a run the files which its image lacks.
import type { KubeObject } from '../../model';
import type { Kubectl } from '../kubectl';

/** One of them, by its path under the application's folder. Its key in the ConfigMap is its index. */
export interface RunFile {
  readonly path: string;
  readonly content: Buffer;
  readonly mode: number;
}

interface RunWithFiles {
  readonly kubectl: Kubectl;
  readonly namespace: string;
  readonly name: string;
  readonly files?: readonly RunFile[];
}

/** Its name. */
export const configMapOf = (run: string) => `${run}-files`;

/** Makes a run with `make`, after the ConfigMap of its files, so that its pods need not wait for that. */
export async function withFilesInCluster(
  run: RunWithFiles,
  make: () => Promise<KubeObject>,
  note: (text: string) => void,
): Promise<KubeObject> {
  const { kubectl, namespace, files = [] } = run;
  if (files.length === 0) return make();
  const name = configMapOf(run.name);
  const target = ['configmaps', name, `--namespace=${namespace}`];
  const binaryData = Object.fromEntries(files.map(({ content }, index) => [index, content.toString('base64')]));
  const configMap = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name, namespace }, binaryData };
  await kubectl.run(['create', '--filename=-', '--output=name'], JSON.stringify(configMap));

  const made = await make().catch(async (error: unknown) => {
    await kubectl.run(['delete', ...target]).catch(() => undefined);
    throw error;
  });
  const owner = { apiVersion: made.apiVersion, kind: made.kind, name: run.name, uid: made.metadata?.uid };
  const patch = JSON.stringify({ metadata: { ownerReferences: [owner] } });
  await kubectl.run(['patch', ...target, '--type=merge', `--patch=${patch}`]).catch((error: Error) => {
    note(`Delete the ConfigMap ${name} yourself after the run: ${error.message}`);
  });
  return made;
}
