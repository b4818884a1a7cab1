#!/bin/sh
# Installs the locked dependencies, Bun among them, on a machine that may have only npm.
set -eu
cd "$(dirname "$0")/.."

# npm passes these on when it installs us globally, and they would send the dependencies elsewhere.
unset npm_config_global npm_config_prefix npm_config_location
# Installing runs prepare.sh, which would call us again.
export POP_LAUNCHER_SETTING_UP=1

if node_modules/.bin/bun --version >/dev/null 2>&1; then
    node_modules/.bin/bun install --frozen-lockfile --silent
elif command -v bun >/dev/null && bun --version >/dev/null 2>&1; then
    bun install --frozen-lockfile
else
    # A first Bun, of the pinned version, only to read bun.lock.
    first=$(mktemp -d)
    trap 'rm -rf "$first"' EXIT
    npm install --silent --prefix "$first" "bun@$(node -p 'require("./package.json").devDependencies.bun')"
    "$first/node_modules/.bin/bun" install --frozen-lockfile
fi
