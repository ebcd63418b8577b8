import { type Contribution, derive, prefixed, type Uri, variableSuffix } from '../model';
import * as is from '../model/schema';
import { fromEnv, HADOOP } from '../spark';
import { Store } from './store';

const declared = {
  /** Keystone's v2 URL, as `https://keystone.example.com:5000/v2.0`. The connector cannot speak v3. */
  authUrl: is.required(is.url),
  /** The Keystone tenant. */
  tenant: is.required(is.text),
  /** The user's name. */
  username: is.required(is.text),
  /** The user's password. */
  password: is.required(is.secretKey),
  /**
   * The name that paths use: `swift://<container>.<provider>/`.
   * @default 'openstack'
   */
  provider: is.textThat('letters, digits and "-"', "'openstack'", /^[a-zA-Z0-9-]+$/),
  /**
   * The region in Keystone's catalogue.
   * @default the first
   */
  region: is.text,
  /**
   * Uses the catalogue's public URL, and not the internal one.
   * @default true
   */
  publicEndpoint: is.flag,
};

/** Props of `SwiftStorage`. */
export interface SwiftStorageProps extends is.Props<typeof declared> {}
export const SwiftStorageProps = is.object<SwiftStorageProps>(declared);

/** What a `SwiftStorage` stands for. */
export class SwiftStore extends Store<SwiftStorageProps> {
  private readonly provider = this.props?.provider ?? 'openstack';
  readonly schemes = ['swift'];
  override readonly claims = [this.provider];

  protected settings(props: SwiftStorageProps): Contribution[] {
    const variable = `SWIFT_PASSWORD_${variableSuffix(this.provider)}`;
    return [
      {
        origin: 'SwiftStorage',
        conf: prefixed(`${HADOOP}fs.swift.service.${this.provider}.`, {
          // The connector posts to this very URL.
          'auth.url': derive(props.authUrl, (known) => known.replace(/(\/tokens)?\/*$/, '/tokens')),
          tenant: props.tenant,
          username: props.username,
          password: fromEnv(variable),
          region: props.region,
          public: props.publicEndpoint ?? true,
        }),
        defaults: { [`${HADOOP}fs.swift.impl`]: 'org.apache.hadoop.fs.swift.snative.SwiftNativeFileSystem' },
        env: { [variable]: props.password },
        connectors: ['swift'],
      },
    ];
  }

  override claimOf({ authority }: Uri): string {
    return authority.slice(authority.indexOf('.') + 1);
  }
}
