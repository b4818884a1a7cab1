/** Which folders are backups, and which of those are copies of the home folder. */
import { basename } from "node:path";
import { ENGLISH_NAMES } from "#desktop/documents/user-dirs.ts";
import { fold } from "#text/fold.ts";
import type { Contents } from "./junk.ts";

/** The word for a backup in the commonest languages, as `fold` gives it. `Backup codes` are no backup. */
const BACKUP_WORD =
  / (?:back ?ups?|bak|bkp|(?:daten)?sicherung(?:en)?|sauvegardes?|respaldos?|copias? de seguridad|kopia zapasowa|yedek|бэкап|резервная копия|备份|備份)(?= ?\d| (?:of|from|vo[mn]|d[eu]|old|home|laptop|pc)\b|$)/;
/** In a copy of the home folder these are out of date, or for another system. */
export const INSTALLER: RegExp = /\.(?:exe|msi|dmg|pkg|deb|rpm|apk|AppImage)$/i;
const SHELL_FILES = [".bashrc", ".profile", ".zshrc", ".bash_history", ".config", "NTUSER.DAT"];

export function isNamedBackup(name: string): boolean {
  return BACKUP_WORD.test(fold(name));
}

/** It takes two signs, since a project or a client's folder may well have a `Documents` of its own. */
export function isCopyOfHome(names: Contents, userFolders: string[], isInBackup: boolean): boolean {
  const usual = new Set([...userFolders.map((path) => basename(path)), ...Object.values(ENGLISH_NAMES)]);
  const held = [...usual].filter((name) => names.has(name));
  // Documents and Pictures are names that people give too. Only a desktop makes the other two.
  const isDesktopMade = held.length > 1 && (names.has("Desktop") || names.has("Downloads"));
  return held.length > 0 && (isInBackup || isDesktopMade || SHELL_FILES.some((name) => names.has(name)));
}
