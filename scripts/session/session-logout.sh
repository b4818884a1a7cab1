#!/bin/sh
# name: Log Out
# description: End this session
# icon: system-log-out
# keywords: logout logoff signout signoff
# confirm: yes

# Where the desktop can ask for confirmation, let it.
case ":${XDG_CURRENT_DESKTOP:-}:" in
    *:COSMIC:*) command -v cosmic-osd >/dev/null && exec cosmic-osd log-out ;;
    *:GNOME:*) command -v gnome-session-quit >/dev/null && exec gnome-session-quit --logout ;;
esac

exec loginctl terminate-session "${XDG_SESSION_ID:-auto}"
