// From an application's props to the files of its build context.
import * as path from 'node:path';
import type { ApplicationLayer } from '../props';
import { listProject } from './build-tool';
import { Listing } from './files';
import { gradle } from './gradle';
import { maven } from './maven';
import { addPythonProject, addRequirements } from './python';
import { sbt } from './sbt';

const BUILD_TOOLS = [maven, sbt, gradle];

/** The tools whose projects are among some paths of a build context. */
export function buildToolsFor(names: readonly string[]) {
  return BUILD_TOOLS.filter(({ folder }) => names.some((name) => name.startsWith(`${folder}/`)));
}

/** Whether these props ask for an application's layers. */
export function hasApplication(layer: ApplicationLayer): boolean {
  const { files, requirements, pythonProject, systemPackages } = layer;
  const projects = BUILD_TOOLS.map(({ prop }) => layer[prop]);
  return [files, requirements, pythonProject, systemPackages, ...projects].some((given) => given?.length);
}

/** The user's files: `requirements.txt`, and those under `app/`, `python-project/`, `requirements/` and a build tool's folders. */
export function listApplication(layer: ApplicationLayer, outdir: string): Listing {
  const listing = new Listing(outdir);
  layer.files?.forEach((file, index) =>
    listing.add(`files[${index}]`, file, `app/${path.basename(path.resolve(file))}`),
  );
  if (layer.requirements) addRequirements(listing, layer.requirements);
  if (layer.pythonProject) addPythonProject(listing, layer.pythonProject);
  for (const tool of BUILD_TOOLS) {
    const project = layer[tool.prop];
    if (project) listProject(listing, tool, project);
  }
  return listing;
}
