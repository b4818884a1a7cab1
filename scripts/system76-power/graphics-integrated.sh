#!/bin/sh
# name: Switch to Integrated Graphics
# description: Turn the discrete GPU off, to save power
# icon: video-display
# keywords: gpu integrated

system76-power graphics integrated || exit
if command -v notify-send >/dev/null; then
    notify-send "Switched to Integrated graphics" "Restart the computer to apply it."
fi
