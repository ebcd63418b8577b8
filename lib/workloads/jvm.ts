// Settings that must reach every JVM of a pod before Spark reads its conf.
import type { MountedVolume } from '../core/contribution';
import { type ConfigMapKey, nameOf, type SecretKey } from '../core/references';
import type { Runtime } from '../core/versions';
import type { InitStep } from './pod';

const [CERTIFICATES, TRUST] = ['/etc/private-ca', '/var/run/trust'];

// keytool imports only the first certificate of a file, so each is split off. A failed step may run again.
const TRUST_SCRIPT = `set -e
unset JAVA_TOOL_OPTIONS
java_home=\${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")}
for store in "$java_home"/{,jre/}lib/security/cacerts; do [ ! -e "$store" ] || cat "$store" >${TRUST}/cacerts; done
cd "$(mktemp -d)"
awk '/BEGIN CERTIFICATE/ { n++ } n { print > ("private-" n) }' ${CERTIFICATES}/*.pem
[ -e private-1 ] || { echo "caCertificate holds no PEM certificate." >&2; exit 1; }
for file in private-*; do
  "$java_home/bin/keytool" -importcert -noprompt -keystore ${TRUST}/cacerts -storepass changeit -alias "$file" -file "$file"
done`;

/** Adds private CAs to a copy of Java's trust store. Undefined if there are none. */
export function trustStep(certificates: readonly (SecretKey | ConfigMapKey)[]) {
  if (certificates.length === 0) return undefined;
  const sources = certificates.map((source, index) => {
    const items = [{ key: source.key, path: `${index}.pem` }];
    return 'secret' in source
      ? { secret: { name: nameOf(source.secret), items } }
      : { configMap: { name: nameOf(source.configMap), items } };
  });
  const volumes: MountedVolume[] = [
    { name: 'private-ca', path: CERTIFICATES, readOnly: true, source: { projected: { sources } } },
    { name: 'trust', path: TRUST, source: { emptyDir: {} } },
  ];
  const step: InitStep = { name: 'trust-private-ca', script: TRUST_SCRIPT };
  // "changeit" is Java's public default, and a PKCS12 store shows no certificates without it.
  return {
    step,
    volumes,
    javaOptions: `-Djavax.net.ssl.trustStore=${TRUST}/cacerts -Djavax.net.ssl.trustStorePassword=changeit`,
  };
}

/** A Log4j file for one level. `spark.log.level` would miss older lines, start-up and the history server. */
export function logConfig(level: string, { log4j }: Runtime, folder: string) {
  const pattern = '%d{yy/MM/dd HH:mm:ss} %p %c{1}: %m%n';
  const lines =
    log4j === 1
      ? [
          `log4j.rootCategory=${level}, console`,
          'log4j.appender.console=org.apache.log4j.ConsoleAppender',
          'log4j.appender.console.target=System.err',
          'log4j.appender.console.layout=org.apache.log4j.PatternLayout',
          `log4j.appender.console.layout.ConversionPattern=${pattern}`,
        ]
      : [
          `rootLogger.level=${level}`,
          'rootLogger.appenderRef.console.ref=console',
          'appender.console.name=console',
          'appender.console.type=Console',
          'appender.console.target=SYSTEM_ERR',
          'appender.console.layout.type=PatternLayout',
          `appender.console.layout.pattern=${pattern}%ex`,
          // At DEBUG these print each request's headers, and with them session tokens and SSE-C keys.
          ...['software.amazon.awssdk', 'com.amazonaws', 'org.apache.http'].flatMap((name, index) =>
            level === 'DEBUG' || level === 'TRACE'
              ? [`logger.sdk${index}.name=${name}`, `logger.sdk${index}.level=INFO`]
              : [],
          ),
        ];
  const property = log4j === 1 ? 'log4j.configuration' : 'log4j2.configurationFile';
  return {
    files: { 'logging.properties': `${lines.join('\n')}\n` },
    javaOptions: `-D${property}=file:${folder}/logging.properties`,
  };
}
