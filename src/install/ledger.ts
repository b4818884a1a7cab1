/**
 * Writes and removes installed files while keeping a record of them. A file is ours to replace or
 * remove only while it is exactly what the record says we wrote.
 */
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { dirname, relative, resolve } from "node:path";
import * as v from "valibot";
import { messageOf } from "../base/errors.ts";
import { readText, statOf, writeAtomically } from "../disk/files.ts";
import { requireAnswer } from "../disk/shares.ts";
import type { Content } from "./layout.ts";

/** Paths are relative to the record's folder, so that a staged tree can be moved. */
const RecordSchema = v.object({
  version: v.literal(1),
  files: v.record(v.string(), v.string()),
  folders: v.array(v.string()),
});

export class Ledger {
  private readonly path: string;
  private readonly files = new Map<string, string>();
  /** The folders that we made. */
  private readonly folders = new Set<string>();

  constructor(private readonly folder: string) {
    this.path = `${folder}/installed.json`;
    requireAnswer(this.path);
    if (!statOf(this.path)) return;
    try {
      const { files, folders } = v.parse(RecordSchema, JSON.parse(readText(this.path)));
      for (const [path, fingerprint] of Object.entries(files))
        this.files.set(resolve(folder, path), fingerprint);
      for (const path of folders) this.folders.add(resolve(folder, path));
    } catch (error) {
      throw new Error(
        `${this.path} is damaged or from a newer version (${messageOf(error)}); move it away to go on`,
      );
    }
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  /** Whether something is there that is neither what we wrote nor `content`. */
  isForeign(path: string, content: Content): boolean {
    return ![undefined, this.files.get(path), fingerprintOf(content)].includes(fingerprintAt(path));
  }

  async write(path: string, content: Content): Promise<"wrote" | "unchanged" | "kept"> {
    const [present, wanted] = [fingerprintAt(path), fingerprintOf(content)];
    if (present === wanted) {
      if (this.files.has(path)) this.files.set(path, wanted);
      return "unchanged";
    }
    if (present !== undefined && present !== this.files.get(path)) return "kept";
    this.makeFolder(dirname(path));
    // Both land by a rename, which also replaces a binary that is running.
    if ("link" in content) {
      const draft = `${path}.${process.pid}.tmp`;
      symlinkSync(content.link, draft);
      renameSync(draft, path);
    } else {
      await writeAtomically(path, content.bytes, { mode: content.mode });
    }
    this.files.set(path, wanted);
    return "wrote";
  }

  remove(path: string): "removed" | "kept" | "gone" {
    const present = fingerprintAt(path);
    const ours = present === this.files.get(path);
    this.files.delete(path);
    if (ours) rmSync(path);
    return ours ? "removed" : present === undefined ? "gone" : "kept";
  }

  /** Saves the record, or removes it if it is empty, and removes our folders that hold nothing. */
  async close(): Promise<void> {
    if (this.files.size === 0) rmSync(this.path, { force: true });
    else this.makeFolder(this.folder);
    for (const folder of [...this.folders].sort().reverse()) {
      if (
        statOf(folder) &&
        (readdirSync(folder).length > 0 || (folder === this.folder && this.files.size > 0))
      )
        continue;
      if (statOf(folder)) rmdirSync(folder);
      this.folders.delete(folder);
    }
    if (this.files.size === 0) return;
    const record: v.InferOutput<typeof RecordSchema> = {
      version: 1,
      files: Object.fromEntries(
        Array.from(this.files, ([path, fingerprint]) => [relative(this.folder, path), fingerprint]),
      ),
      folders: Array.from(this.folders, (path) => relative(this.folder, path)),
    };
    await writeAtomically(this.path, `${JSON.stringify(record, null, 2)}\n`, { mode: 0o644 });
  }

  private makeFolder(folder: string): void {
    if (statOf(folder)) return;
    this.makeFolder(dirname(folder));
    mkdirSync(folder, { mode: 0o755 });
    this.folders.add(folder);
  }
}

function fingerprintOf(content: Content): string {
  return "link" in content ? `link:${content.link}` : `sha256:${Bun.SHA256.hash(content.bytes, "hex")}`;
}

function fingerprintAt(path: string): string | undefined {
  requireAnswer(path);
  const status = lstatSync(path, { throwIfNoEntry: false });
  if (!status) return undefined;
  if (status.isSymbolicLink()) return fingerprintOf({ link: readlinkSync(path) });
  return status.isFile() ? fingerprintOf({ bytes: readFileSync(path), mode: status.mode }) : "not a file";
}
