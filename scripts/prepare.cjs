// Before it builds a package from git, npm installs that package's own tools. In a global install, which is what
// pre-commit makes, it leaves them out.
const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');

if (!existsSync('node_modules/typescript'))
  execSync('npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts', { stdio: 'inherit' });
