/** Which commands can lose the user's work. It knows the usual ones, and cannot see into a script. */
import { statOf } from "../../disk/files.ts";
import { home } from "../../disk/paths.ts";
import { splitWords } from "../../formats/shell-words.ts";
import { programsOf, setOf } from "./known.ts";
import { pathOf, stagesOf } from "./stages.ts";

const LOSE_WORK = setOf(
  "rm unlink shred srm wipe truncate tee sponge mv cp dd wipefs blkdiscard mkswap mkfs mke2fs trash-empty",
  "reboot shutdown poweroff halt init telinit kexec killall5",
  "gnome-session-quit cinnamon-session-quit xfce4-session-logout",
);
/** This option can end all of a user's programs. */
const WHOLE_USER = /^(?:-[uU]|--(?:user|e?uid))/;
/** These lose work only with such a word. */
const LOSE_WORK_WITH = new Map([
  ["systemctl", /^(?:(?:soft-)?reboot|poweroff|halt|kexec|exit|isolate|rescue|emergency)$/],
  ["loginctl", /^(?:reboot|poweroff|(?:terminate|kill)-\w+)$/],
  ["git", /^(?:clean|reset|restore|checkout|rm|drop|clear|-D|-f|--force.*|--discard-changes)$/],
  ["find", /^-delete$/],
  ["sed", /^(?:-[a-zA-Z]*i|--in-place)/],
  ["rsync", /^--(?:del|remove-source-files)/],
  ["crontab", /^-r$/],
  ["gio", /^(?:remove|--empty)$/],
  ["dconf", /^(?:reset|load)$/],
  ["gsettings", /^reset-recursively$/],
  ["flatpak", /^--delete-data$/],
  ["docker", /^(?:rm|prune)$/],
  ["podman", /^(?:rm|prune|reset)$/],
  ["killall", WHOLE_USER],
  ["pkill", WHOLE_USER],
  ["kill", /^-1$/],
  ["swaymsg", /^exit$/],
  ["i3-msg", /^exit$/],
  ["hyprctl", /^exit$/],
]);

/** Where a command starts inside another: `$(rm x)`, `sh -c 'rm x'`, `find -exec rm`, `do rm`. */
const INNER_START = /[()`{]|\s-(?:[a-z]*c|exec(?:dir)?)\s+["']?|\s(?:do|then|else)\s/g;
/** A `>` that empties its file, and the word after it. */
const OVERWRITE = /(?<!>)>[|&]?\s*((?:"[^"]*"|'[^']*'|\\.|[^\s;&|<>)])+)/g;

export function canLoseWork(command: string): boolean {
  const inner = command.replace(INNER_START, ";").replace(/["']/g, "");
  const readings = [command, inner].map(stagesOf);
  return readings.flat().some(isRisky) || overwritesFile(command, readings.flatMap(foldersOf));
}

function isRisky(words: string[]): boolean {
  return programsOf(words).some(
    (name) =>
      // The ending is that of `mkfs.ext4`.
      LOSE_WORK.has(name.replace(/\.\w+$/, "")) || words.some((word) => LOSE_WORK_WITH.get(name)?.test(word)),
  );
}

/** Every folder that the command is in at some time. */
function foldersOf(stages: string[][]): string[] {
  const folders = [home];
  for (const [name, target = home] of stages) if (name === "cd") folders.push(pathOf(target, folders.at(-1)));
  return folders;
}

function overwritesFile(command: string, folders: string[]): boolean {
  return command.matchAll(OVERWRITE).some(([, word = ""]) =>
    folders.some((folder) => {
      const status = statOf(pathOf(splitWords(word)[0] ?? "", folder));
      return status?.isBlockDevice() || (status?.isFile() && status.size > 0);
    }),
  );
}
