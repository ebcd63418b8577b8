name: spark-constructs-example
description: A JVM job and its history server, on any S3 store
main: examples/pulumi/index.ts
runtime:
  name: nodejs
  options:
    typescript: false
    nodeargs: --import tsx
config:
  endpoint:
    type: string
    description: The S3 store's URL, as pods reach it
  bucket:
    type: string
  registry:
    type: string
    description: Where images are pushed
  accessKeyId:
    type: string
    secret: true
  secretAccessKey:
    type: string
    secret: true
  region:
    type: string
    default: us-east-1
  namespace:
    type: string
    default: default
