import { type Conf, type Contribution, derive, digest, prefixed, type SecretKey } from '../model';
import * as is from '../model/shapes';
import { fromEnv, HADOOP } from '../spark';
import { Store } from './store';

/** Props of `HadoopStorage`. */
export interface HadoopStorageProps {
  /** The scheme of its paths, as `oss`. */
  readonly scheme: string;
  /** Jars for a built image, with their dependencies, as `group:artifact:version`. */
  readonly packages?: readonly string[];
  /** Hadoop settings, without `spark.hadoop.`. */
  readonly conf?: Conf;
  /** Hadoop settings whose values are in Secrets. */
  readonly secretConf?: Readonly<Record<string, SecretKey>>;
}

/** The shape of `HadoopStorageProps`. */
export const hadoopShape = is.object<HadoopStorageProps>({
  scheme: is.required(is.textThat('a scheme in lower case, without "://"', "'oss'", /^[a-z][a-z0-9+.-]*$/)),
  packages: is.list(is.coordinate),
  conf: is.conf,
  secretConf: is.map(is.secretKey),
});

/** What a `HadoopStorage` stands for. */
export class HadoopStore extends Store<HadoopStorageProps> {
  readonly schemes = this.props ? [this.props.scheme] : [];

  protected settings({ packages, conf, secretConf = {} }: HadoopStorageProps): Contribution[] {
    return [
      { origin: 'HadoopStorage.conf', typed: true, conf: prefixed(HADOOP, conf), packages },
      ...Object.entries(secretConf).map(([key, value]) => {
        const variable = `HADOOP_SECRET_${derive(key, (known) => digest(known).toUpperCase())}`;
        return {
          origin: 'HadoopStorage.secretConf',
          conf: { [HADOOP + key]: fromEnv(variable) },
          env: { [variable]: value },
        };
      }),
    ];
  }
}
