#!/bin/sh
# name: Switch to Compute Graphics
# description: Keep the discrete GPU for computing only
# icon: video-display
# keywords: gpu compute

# Switching takes longer than the launcher watches for a failure, so both endings are told here.
if output=$(system76-power graphics compute 2>&1); then
    notify-send "Switched to Compute graphics" "Restart the computer to apply it." || true
else
    printf '%s\n' "$output" >&2
    notify-send -- "Could not switch to Compute graphics" "$output" || exit 1
fi
