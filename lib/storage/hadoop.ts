import { type Conf, type Contribution, fromEnv, HADOOP } from '../core/contribution';
import { prefixed } from '../core/data';
import { digest } from '../core/digest';
import { coordinate } from '../core/names';
import { type SecretKey, secretKey } from '../core/references';
import { conf, list, map, object, required, textThat } from '../core/shape';
import { derive } from '../core/tokens';
import { Storage } from './storage';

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

const shape = object<HadoopStorageProps>({
  scheme: required(textThat('a scheme in lower case, without "://"', "'oss'", /^[a-z][a-z0-9+.-]*$/)),
  packages: list(coordinate),
  conf,
  secretConf: map(secretKey),
});

/** Any other Hadoop file system. It gets the file committer. */
export class HadoopStorage extends Storage<HadoopStorageProps> {
  /** @internal */
  readonly _schemes = this._props ? [this._props.scheme] : [];
  /** @internal */
  readonly _claims = undefined;

  constructor(props: HadoopStorageProps) {
    super('HadoopStorage', shape, props);
  }

  /** @internal */
  protected _settings({ packages, conf, secretConf = {} }: HadoopStorageProps): Contribution[] {
    return [
      { origin: 'HadoopStorage.conf', conf: prefixed(HADOOP, conf), packages },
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
