#!/bin/bash
# A SeaweedFS of its own, from the "weed" on the PATH. Its S3 is on 8343 and its Iceberg catalog on 8191, and both are
# behind TLS on 8453 and 8454. The catalog vends keys to the identity in the AWS_ variables.
. "$(dirname "$0")/common.sh"
case $1 in
  install) command -v weed socat jq ;;
  run)
    cd "$DATA" || exit
    certificate "DNS:vending.$DOMAIN"
    jq -n '{identities: [{name: "admin", actions: ["Admin"], credentials: [{accessKey: env.AWS_ACCESS_KEY_ID, secretKey: env.AWS_SECRET_ACCESS_KEY}]}]}' >s3.json
    jq -n --arg key "$(openssl rand -base64 32)" '
      def allowing(statement): {Version: "2012-10-17", Statement: [{Effect: "Allow"} + statement]};
      {
        sts: {tokenDuration: "1h", maxSessionLength: "12h", issuer: "test", signingKey: $key},
        policies: [{name: "tables", document: allowing({Action: ["s3:*"], Resource: ["*"]})}],
        roles: [{
          roleName: "tables", roleArn: "arn:aws:iam::role/tables", attachedPolicies: ["tables"],
          trustPolicy: allowing({Principal: {Federated: "iceberg-catalog"}, Action: ["sts:AssumeRoleWithCredentials"]})
        }]
      }' >iam.json
    for ports in 8453:8343 8454:8191; do
      socat "OPENSSL-LISTEN:${ports%:*},bind=$ADDRESS,fork,reuseaddr,cert=tls.crt,key=tls.key,verify=0" "TCP:$ADDRESS:${ports#*:}" &
    done
    weed server -dir . -ip "$ADDRESS" -master.telemetry=false -master.port 9343 -volume.port 8092 -filer.port 8898 -volume.max 50 \
      -master.volumeSizeLimitMB 256 -s3 -s3.port 8343 -s3.port.iceberg 8191 -s3.port.lance 0 -s3.config s3.json -s3.iam.config iam.json \
      -s3.iceberg.credentialRole arn:aws:iam::role/tables -s3.externalUrl "https://vending.$DOMAIN:8453"
    ;;
esac
