#!/bin/sh
# npm runs this before it packs the project or installs it from git: it builds what the package ships.
set -eu

# `bun install` runs it too, where it would only slow down setting up a checkout.
[ -z "${POP_LAUNCHER_SETTING_UP:-}" ] || exit 0
case "${npm_config_user_agent:-}" in bun/*) exit 0 ;; esac

sh packaging/setup.sh >&2
node_modules/.bin/bun build.ts
node_modules/.bin/bun packaging/library.ts
node_modules/.bin/bun packaging/licences.ts >dist/THIRD-PARTY.txt
