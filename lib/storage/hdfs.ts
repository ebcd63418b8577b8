import { type Contribution, prefixed, type Uri } from '../model';
import * as is from '../model/schema';
import { HADOOP } from '../spark';
import { Store } from './store';

const declared = {
  /** The name node as `host:port`, or all name nodes of a highly available cluster. */
  nameNode: is.required(is.either<string | readonly string[]>(is.address, is.list(is.address, 1))),
  /**
   * The name that paths use, `hdfs://<nameService>/`. With one name node, its address works too.
   * @default 'hdfs'
   */
  nameService: is.textThat('letters, digits and "-"', "'warehouse'", /^[a-zA-Z0-9-]+$/),
  /**
   * The HDFS user, under simple authentication.
   * @default the pod's user, 'spark'
   */
  user: is.text,
};

/** Props of `HdfsStorage`. */
export interface HdfsStorageProps extends is.Props<typeof declared> {}
export const HdfsStorageProps = is.object<HdfsStorageProps>(declared);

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
