#!/bin/sh
# name: Switch to Hybrid Graphics
# description: Use the discrete GPU only for programs that ask for it
# icon: video-display
# keywords: gpu hybrid

system76-power graphics hybrid || exit
if command -v notify-send >/dev/null; then
    notify-send "Switched to Hybrid graphics" "Restart the computer to apply it."
fi
