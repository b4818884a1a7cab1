#!/bin/sh
# name: Suspend
# description: Put the computer to sleep
# icon: media-playback-pause
# keywords: sleep standby

if command -v systemctl >/dev/null; then
    exec systemctl suspend
fi
exec loginctl suspend
