#!/bin/sh
# name: Switch to Integrated Graphics
# description: Turn the discrete GPU off, to save power
# icon: video-display
# keywords: gpu integrated

# Switching takes longer than the launcher watches for a failure, so both endings are told here.
if output=$(system76-power graphics integrated 2>&1); then
    notify-send "Switched to Integrated graphics" "Restart the computer to apply it." || true
else
    printf '%s\n' "$output" >&2
    notify-send -- "Could not switch to Integrated graphics" "$output" || exit 1
fi
