import { type Contribution, prefixed, type Uri } from '../model';
import * as is from '../model/shapes';
import { HADOOP } from '../spark';
import { Store } from './store';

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

const addresses: is.Shape<string | readonly string[]> = (value, ...rest) =>
  (Array.isArray(value) && value.length > 0 ? is.list(is.address) : is.address)(value, ...rest);
/** The shape of `HdfsStorageProps`. */
export const hdfsShape = is.object<HdfsStorageProps>({
  nameNode: is.required(addresses),
  nameService: is.textThat('letters, digits and "-"', "'warehouse'", /^[a-zA-Z0-9-]+$/),
  user: is.text,
});

/** What an `HdfsStorage` stands for. */
export class HdfsStore extends Store<HdfsStorageProps> {
  private readonly service = this.props?.nameService ?? 'hdfs';
  private readonly nodes = [this.props?.nameNode ?? []].flat();
  readonly schemes = ['hdfs'];
  override readonly claims = [this.service, ...this.nodes];

  protected settings({ user }: HdfsStorageProps): Contribution[] {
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

  override claimOf({ authority }: Uri): string {
    return this.claims.includes(authority) ? authority : `${authority}:8020`;
  }
}
