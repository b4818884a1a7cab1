/** Which programs are on `PATH`. The folders are listed after an opening's first answer, or behind a prefix. */
import { live } from "#disk/live.ts";
import { programDirectories } from "#disk/paths.ts";
import { findProgram } from "#process/processes.ts";

/** Every name in those folders, each between slashes, which no name holds. One text is quick to store and to search. */
const names = live(
  async (sources) => {
    const { listFolder } = await import("#disk/user-files.ts");
    const folders = programDirectories().filter((folder) => sources.stat(folder)?.isDirectory());
    const listings = await Promise.all(
      folders.map((folder) =>
        listFolder(folder).then(
          (entries) => entries.map(({ name }) => name).join("/"),
          (error: unknown) => sources.report(folder, error),
        ),
      ),
    );
    return `/${listings.join("/")}/`;
  },
  { name: "programs", key: programDirectories() },
);

/** Whether each listed name that was typed in this opening can be run. There is none until the list is ready. */
let runnable: Map<string, boolean> | undefined;

export async function warm(): Promise<void> {
  await names();
  runnable = new Map();
}

export function rest(): void {
  runnable = undefined;
}

/** Before the list is ready, that one name is asked for in each folder. */
export function isInstalled(name: string): boolean {
  const isFound = (): boolean => findProgram(name) !== undefined;
  const listed = runnable && names();
  if (!runnable || typeof listed !== "string") return isFound();
  return listed.includes(`/${name}/`) && runnable.getOrInsertComputed(name, isFound);
}

/** These may include files that cannot be run. */
export async function namesStarting(start: string): Promise<string[]> {
  return [...new Set((await names()).split("/").filter((name) => name.startsWith(start)))];
}
