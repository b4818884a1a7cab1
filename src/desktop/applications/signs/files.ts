/** Reads the desktop's files off the event loop. One that is missing gives nothing, and a bad one also a problem. */
import type { Pace } from "../../../base/time.ts";
import { MAX_FILE_BYTES } from "../../../disk/files.ts";
import { configHome } from "../../../disk/paths.ts";
import type { Sources } from "../../../disk/sources.ts";
import { loadBytes } from "../../../disk/user-files.ts";
import { dconfValue } from "../../../formats/dconf.ts";
import { decodeText } from "../../../formats/text.ts";
import { parseXml } from "../../../formats/xml.ts";
import { isReachable } from "../../documents/reachable.ts";

/** An old dconf database has some hundred kB, and Onagre's starts at a few MB. */
export const MAX_DATABASE_BYTES = 16 * 1024 * 1024;

export class DesktopFiles {
  constructor(
    readonly sources: Sources,
    readonly pace: Pace,
  ) {}

  async bytes<T>(path: string, maxBytes: number, parse: (bytes: Buffer) => T): Promise<T | undefined> {
    if (this.pace.due) await this.pace.pause();
    if (!(await isReachable(this.sources, path)) || !this.sources.stat(path)) return undefined;
    try {
      return parse(await loadBytes(path, maxBytes));
    } catch (error) {
      if (!this.sources.problems.some(({ file }) => file === path)) this.sources.report(path, error);
      return undefined;
    }
  }

  text<T>(path: string, parse: (text: string) => T): Promise<T | undefined> {
    return this.bytes(path, MAX_FILE_BYTES, (bytes) => parse(decodeText(bytes)));
  }

  xml<T>(path: string, parse: (root: Bun.XML.Node) => T): Promise<T | undefined> {
    return this.text(path, (text) => parse(parseXml(text)));
  }

  /** One of GNOME's settings, if the user has changed it. */
  gnomeSetting(key: string): Promise<ReturnType<typeof dconfValue>> {
    return this.bytes(`${configHome}/dconf/user`, MAX_DATABASE_BYTES, (bytes) => dconfValue(bytes, key));
  }
}
