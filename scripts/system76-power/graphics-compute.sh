#!/bin/sh
# name: Switch to Compute Graphics
# description: Keep the discrete GPU for computing only
# icon: video-display
# keywords: gpu compute

system76-power graphics compute || exit
if command -v notify-send >/dev/null; then
    notify-send "Switched to Compute graphics" "Restart the computer to apply it."
fi
