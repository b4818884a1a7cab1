#!/bin/sh
# name: Power off
# description: Turn the computer off
# icon: system-shutdown
# keywords: shutdown poweroff halt turnoff switchoff shutoff powerdown
# confirm: yes

# Where the desktop can ask for confirmation, let it.
case ":${XDG_CURRENT_DESKTOP:-}:" in
    *:COSMIC:*) command -v cosmic-osd >/dev/null && exec cosmic-osd shutdown ;;
    *:GNOME:*) command -v gnome-session-quit >/dev/null && exec gnome-session-quit --power-off ;;
esac

if command -v systemctl >/dev/null; then
    exec systemctl poweroff
fi
exec loginctl poweroff
