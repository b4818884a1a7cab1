#!/bin/sh
# name: Switch to Hybrid Graphics
# description: Use the discrete GPU only for programs that ask for it
# icon: video-display
# keywords: gpu hybrid

# Switching takes longer than the launcher watches for a failure, so both endings are told here.
if output=$(system76-power graphics hybrid 2>&1); then
    notify-send "Switched to Hybrid graphics" "Restart the computer to apply it." || true
else
    printf '%s\n' "$output" >&2
    notify-send -- "Could not switch to Hybrid graphics" "$output" || exit 1
fi
