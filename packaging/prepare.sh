#!/bin/sh
# npm runs this before it packs the project or installs it from git: it builds what the package ships.
set -eu

# `bun install` runs it too, where it would only slow down setting up a checkout.
[ -z "${POP_LAUNCHER_SETTING_UP:-}" ] || exit 0
case "${npm_config_user_agent:-}" in bun/*) exit 0 ;; esac

# From git, npm first runs an `npm install` in its clone, and then this script again.
[ -z "${_PACOTE_NO_PREPARE_:-}" ] || exit 0

# With --global, that first run leaves the package's place as a link to the clone, and npm would
# then unpack the clone over itself. It needs the empty folder back.
place=${npm_config_global_prefix:-}/lib/node_modules/pop-launcher
case $PWD in
    */_cacache/tmp/git-clone*)
        if [ -L "$place" ] && [ "$(readlink -f "$place")" = "$(pwd -P)" ]; then
            rm "$place"
            mkdir "$place"
        fi
        ;;
esac

sh packaging/setup.sh >&2
node_modules/.bin/bun build.ts
node_modules/.bin/bun packaging/library.ts
node_modules/.bin/bun packaging/licences.ts >dist/THIRD-PARTY.txt
