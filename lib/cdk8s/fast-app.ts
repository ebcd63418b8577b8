import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ApiObject, App, type AppProps, Chart, Names, YamlOutputType } from 'cdk8s';
import { Manifest } from './manifest';
import { objectsUnder, plainOf } from './objects';
import { toYaml } from './yaml';

/**
 * A drop-in `App` for large repositories. It writes the same objects to the same files, in time that grows evenly
 * with the number of charts, where cdk8s's grows with its square.
 * It leaves to cdk8s what only cdk8s does: dependencies, nested charts, other output types and construct metadata.
 */
export class FastApp extends App {
  private readonly recordsMetadata: boolean;

  constructor(props: AppProps = {}) {
    super(props);
    this.recordsMetadata = props.recordConstructMetadata ?? process.env.CDK8S_RECORD_CONSTRUCT_METADATA === 'true';
  }

  /** Checks, and writes one file for each chart. */
  override synth(): void {
    const all = this.node.findAll();
    const charts = all.filter((construct) => Chart.isChart(construct));
    const ordered =
      all.some(({ node }) => node.dependencies.length > 0) ||
      charts.some(({ node }) => node.scopes.filter((scope) => Chart.isChart(scope)).length > 1);
    if (ordered || this.recordsMetadata || this.yamlOutputType !== YamlOutputType.FILE_PER_CHART) return super.synth();

    const errors = all.flatMap(({ node }) => node.validate().map((error) => `[${node.path}] ${error}`));
    if (errors.length > 0) throw new Error(`Validation failed with the following errors:\n  ${errors.join('\n  ')}`);

    const yamlOf = (object: ApiObject) => toYaml(Manifest.is(object) ? object.toFields() : plainOf(object));
    const texts = charts.map((chart) => objectsUnder(chart).map(yamlOf).join('---\n'));
    mkdirSync(this.outdir, { recursive: true });
    for (const [index, chart] of charts.entries()) {
      writeFileSync(join(this.outdir, Names.toDnsLabel(chart) + this.outputFileExtension), texts[index] ?? '');
    }
  }
}
