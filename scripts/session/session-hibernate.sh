#!/bin/sh
# name: Hibernate
# description: Save the session to disk, and turn the computer off
# icon: drive-harddisk
# keywords: hibernation

if command -v systemctl >/dev/null; then
    exec systemctl hibernate
fi
exec loginctl hibernate
