#!/bin/sh
# name: Restart
# description: Restart the computer
# icon: system-reboot
# keywords: reboot
# confirm: yes

# Where the desktop can ask for confirmation, let it.
case ":${XDG_CURRENT_DESKTOP:-}:" in
    *:COSMIC:*) command -v cosmic-osd >/dev/null && exec cosmic-osd restart ;;
    *:GNOME:*) command -v gnome-session-quit >/dev/null && exec gnome-session-quit --reboot ;;
esac

if command -v systemctl >/dev/null; then
    exec systemctl reboot
fi
exec loginctl reboot
