#!/bin/sh
# name: Switch to NVIDIA Graphics
# description: Draw everything with the discrete GPU
# icon: video-display
# keywords: gpu nvidia

# Switching takes longer than the launcher watches for a failure, so both endings are told here.
if output=$(system76-power graphics nvidia 2>&1); then
    notify-send "Switched to NVIDIA graphics" "Restart the computer to apply it." || true
else
    printf '%s\n' "$output" >&2
    notify-send -- "Could not switch to NVIDIA graphics" "$output" || exit 1
fi
