#!/bin/sh
# name: Empty Trash
# description: Delete everything in the trash for good
# icon: user-trash-full
# keywords: emptythetrash emptybin emptyrecyclebin emptywastebasket emptyrubbish cleartrash
# confirm: yes

# The desktop's own tools also know the trash on other drives.
case ":${XDG_CURRENT_DESKTOP:-}:" in
    *:KDE:*)
        command -v ktrash6 >/dev/null && exec ktrash6 --empty
        command -v ktrash5 >/dev/null && exec ktrash5 --empty
        ;;
esac
command -v gio >/dev/null && gio trash --empty

# Without GVfs, gio does nothing and reports no failure.
case "${XDG_DATA_HOME:-}" in
    /*) trash="$XDG_DATA_HOME/Trash" ;;
    *) trash="${HOME:?}/.local/share/Trash" ;;
esac
for folder in "$trash/files" "$trash/info"; do
    [ ! -d "$folder" ] || find "$folder" -xdev -mindepth 1 -delete || exit
done
