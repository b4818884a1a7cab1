/** The icon of a GNOME result, in the two forms in which GLib writes one down. */
import { fromUriPath } from "../../disk/file-names.ts";
import type { Icon } from "../../protocol/values.ts";
import { iconNamed, textsIn } from "./client.ts";

/** How GLib names the icon of a file type: `text-plain` for `text/plain`. */
const FILE_TYPE_ICON = /^(application|audio|font|image|inode|model|text|video)-([\w.+-]+)$/;

/** Nothing where the icon is made of pixels. */
export function iconOf({ icon, gicon }: Record<string, unknown>, isFile: boolean): Icon | undefined {
  const names = namesIn(icon ?? gicon);
  // Few themes have an icon for each file type, and frontends know what to fall back on for a type.
  const [, media, subtype] = (isFile && names.length > 1 && FILE_TYPE_ICON.exec(names[0] ?? "")) || [];
  return media ? { Mime: `${media}/${subtype}` } : iconNamed(names[0]);
}

/** The icon's names or its file, the best first. */
function namesIn(icon: unknown): string[] {
  if (typeof icon === "string") {
    const several = /^\. G(?:Themed|File)Icon(?:\.\d+)? (.*)/.exec(icon)?.[1];
    return several?.split(" ").map(fromUriPath) ?? [icon];
  }
  const [kind, value] = Array.isArray(icon) ? icon : [];
  if (kind === "emblemed" && Array.isArray(value)) return namesIn(value[0]);
  return kind === "themed" || kind === "file" ? textsIn([value].flat()) : [];
}
