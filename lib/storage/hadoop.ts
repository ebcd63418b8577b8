import { type Contribution, prefixed, variableSuffix } from '../model';
import * as is from '../model/schema';
import { fromEnv, HADOOP } from '../spark';
import { Store } from './store';

const declared = {
  /** The scheme of its paths, as `oss`. */
  scheme: is.required(is.textThat('a scheme in lower case, without "://"', "'oss'", /^[a-z][a-z0-9+.-]*$/)),
  /** Jars for a built image, with their dependencies, as `group:artifact:version`. */
  packages: is.list(is.coordinate),
  /** Hadoop settings, without `spark.hadoop.`. */
  conf: is.conf,
  /** Hadoop settings whose values are in Secrets. */
  secretConf: is.map(is.secretKey),
};

/** Props of `HadoopStorage`. */
export interface HadoopStorageProps extends is.Props<typeof declared> {}
export const HadoopStorageProps = is.object<HadoopStorageProps>(declared);

/** What a `HadoopStorage` stands for. */
export class HadoopStore extends Store<HadoopStorageProps> {
  readonly schemes = this.props ? [this.props.scheme] : [];

  protected settings({ packages, conf, secretConf = {} }: HadoopStorageProps): Contribution[] {
    return [
      { origin: 'HadoopStorage.conf', typed: true, conf: prefixed(HADOOP, conf), packages },
      ...Object.entries(secretConf).map(([key, value]) => {
        const variable = `HADOOP_SECRET_${variableSuffix(key)}`;
        return {
          origin: 'HadoopStorage.secretConf',
          conf: { [HADOOP + key]: fromEnv(variable) },
          env: { [variable]: value },
        };
      }),
    ];
  }
}
