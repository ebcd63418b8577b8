# yaml-language-server: $schema=node_modules/spark-constructs/schema.json
name: lake

# Put your own namespace, registry, endpoint and bucket here. The namespace and the bucket must exist, and the Secret
# s3-keys must hold the store's keys.
namespace: default

images:
  app:
    repository: registry.example.com/spark
    sparkVersion: 4.1.4
    platform: linux/amd64 # That of the cluster's nodes, which `kubectl get nodes -L kubernetes.io/arch` shows.
    files: [job.py]
    systemPackages: [python3-pytest] # For test_job.py.

defaults:
  image: app
  historyServer: history
  storage:
    - s3: { endpoint: https://s3.example.com, credentials: { secret: s3-keys } }

historyServers:
  history: { logDirectory: s3a://lake/events }

jobs:
  numbers:
    onDemand: true
    mainApplicationFile: /opt/spark/app/job.py
    env: { OUTPUT: s3a://lake/numbers }
