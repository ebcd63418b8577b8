// From an application's props to the files of its build context.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { urlsIn } from '../../model';
import type { ApplicationLayer } from '../props';
import { Listing } from './files';
import { addPythonProject, addRequirements } from './python';

const isMavenOutput = (entry: string, beside: string[]) => entry === 'target' && beside.includes('pom.xml');

function addMavenProject(listing: Listing, given: string): void {
  listing.reading('mavenProject', given, () => {
    const pom = path.resolve(given, 'pom.xml');
    listing.files.push({
      at: 'mavenProject',
      path: path.relative(process.cwd(), pom),
      urls: urlsIn(fs.readFileSync(pom, 'utf8')),
    });
    listing.add('mavenProject', given, 'project', isMavenOutput);
  });
  for (const [name, source] of Object.entries(listing.copied)) {
    if (/^project\/(\.mvn\/|(.*\/)?pom\.xml$)/.test(name)) listing.copied[name.replace('project', 'poms')] = source;
  }
}

/** Whether these props ask for an application's layers. */
export function hasApplication(layer: ApplicationLayer): boolean {
  const { files, requirements, pythonProject, mavenProject, systemPackages } = layer;
  return [files, requirements, pythonProject, mavenProject, systemPackages].some((given) => given?.length);
}

/** The user's files: under `app/`, `project/`, `poms/`, `python-project/` and `requirements/`, and `requirements.txt`. */
export function listApplication(layer: ApplicationLayer, outdir: string): Listing {
  const listing = new Listing(outdir);
  layer.files?.forEach((file, index) =>
    listing.add(`files[${index}]`, file, `app/${path.basename(path.resolve(file))}`),
  );
  if (layer.requirements) addRequirements(listing, layer.requirements);
  if (layer.pythonProject) addPythonProject(listing, layer.pythonProject);
  if (layer.mavenProject) addMavenProject(listing, layer.mavenProject);
  return listing;
}
