language: typescript
app: node --import tsx examples/third-party-s3/main.ts
