#!/usr/bin/env bash
# Runs the suite on the newest nodejs-polars, in a copy of the source whose own node_modules holds only that.
set -euo pipefail
cd "$(dirname "$0")/../.."
mkdir -p .newest-polars
cd .newest-polars
rm -rf src backends conformance
cp -R ../src ../backends ../conformance ../tsconfig.json .
# Vitest would run the copied tests too.
find src backends conformance -name '*.test.ts' -delete
echo '{ "private": true, "type": "module" }' > package.json

# npm skips an optional binary that asks for a newer Node, so it is installed by name.
binary=$(node -p '`nodejs-polars-${process.platform}-${process.arch}${{ linux: "-gnu", win32: "-msvc" }[process.platform] ?? ""}`')
version=$(npm view nodejs-polars version)
npm install --no-audit --no-fund --no-package-lock --legacy-peer-deps --loglevel=error "nodejs-polars@$version" "$binary@$version"
echo "nodejs-polars $version"
../node_modules/.bin/tsx conformance/kit/cli.ts --backend polars "$@"
