#!/bin/sh
# name: Switch to NVIDIA Graphics
# description: Draw everything with the discrete GPU
# icon: video-display
# keywords: gpu nvidia

system76-power graphics nvidia || exit
if command -v notify-send >/dev/null; then
    notify-send "Switched to NVIDIA graphics" "Restart the computer to apply it."
fi
