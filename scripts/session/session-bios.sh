#!/bin/sh
# name: Enter BIOS
# description: Restart into the firmware's set-up
# icon: system-reboot
# keywords: uefi
# confirm: yes

# Where the desktop can ask for confirmation, let it.
case ":${XDG_CURRENT_DESKTOP:-}:" in
    *:COSMIC:*) command -v cosmic-osd >/dev/null && exec cosmic-osd enter-bios ;;
esac

exec systemctl reboot --firmware-setup
