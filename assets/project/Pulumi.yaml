name: lake
main: index.ts
runtime:
  name: nodejs
  options: { typescript: false, nodeargs: --import tsx }
