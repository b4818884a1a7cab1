#!/bin/sh
# name: Lock
# description: Lock the screen
# icon: system-lock-screen
# keywords: lock screensaver

exec loginctl lock-session
