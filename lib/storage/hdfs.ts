import { type Contribution, HADOOP } from '../core/contribution';
import { prefixed } from '../core/data';
import { address } from '../core/names';
import { list, object, required, type Shape, text, textThat } from '../core/shape';
import type { Uri } from '../core/uri';
import { Storage } from './storage';

/** Props of `HdfsStorage`. */
export interface HdfsStorageProps {
  /** The name node as `host:port`, or all name nodes of a highly available cluster. */
  readonly nameNode: string | readonly string[];
  /**
   * The name that paths use, `hdfs://<nameService>/`. With one name node, its address works too.
   * @default 'hdfs'
   */
  readonly nameService?: string;
  /**
   * The HDFS user, under simple authentication.
   * @default the pod's user, 'spark'
   */
  readonly user?: string;
}

const addresses: Shape<string | readonly string[]> = (value, ...rest) =>
  (Array.isArray(value) && value.length > 0 ? list(address) : address)(value, ...rest);
const shape = object<HdfsStorageProps>({
  nameNode: required(addresses),
  nameService: textThat('letters, digits and "-"', "'warehouse'", /^[a-zA-Z0-9-]+$/),
  user: text,
});

/** An HDFS cluster, for `hdfs://`. Every Spark image has its client. */
export class HdfsStorage extends Storage<HdfsStorageProps> {
  private readonly service = this._props?.nameService ?? 'hdfs';
  private readonly nodes = [this._props?.nameNode ?? []].flat();
  /** @internal */
  readonly _schemes = ['hdfs'];
  /** @internal */
  readonly _claims = [this.service, ...this.nodes];

  constructor(props: HdfsStorageProps) {
    super('HdfsStorage', shape, props);
  }

  /** @internal */
  protected _settings({ user }: HdfsStorageProps): Contribution[] {
    const { service, nodes } = this;
    return [
      {
        origin: 'HdfsStorage',
        conf: prefixed(`${HADOOP}dfs.`, {
          [`ha.namenodes.${service}`]: nodes.map((_, index) => `nn${index}`).join(),
          ...Object.fromEntries(nodes.map((node, index) => [`namenode.rpc-address.${service}.nn${index}`, node])),
          [`client.failover.proxy.provider.${service}`]:
            'org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider',
        }),
        append: { [`${HADOOP}dfs.nameservices`]: service },
        env: { HADOOP_USER_NAME: user },
      },
      // Executors act as SPARK_USER, which Spark sets to whoever submitted the job: under an operator, the operator.
      { origin: 'HdfsStorage.user', conf: { 'spark.executorEnv.SPARK_USER': user } },
    ];
  }

  /** @internal */
  override _claimOf({ authority }: Uri): string {
    return this._claims.includes(authority) ? authority : `${authority}:8020`;
  }
}
