/** The row of a file or folder that lies on a share, which may have stopped answering. */
import { abbreviateHome } from "../../disk/paths.ts";
import { problemRow } from "../../plugin/item.ts";
import type { Row } from "../../plugin/row.ts";
import { silenceAt } from "./reachable.ts";

/** Enter asks the share first, since the program that opens the path would hang with no word of why. */
export function rowOnShare(row: Row, path: string, isSilent: boolean): Row {
  const notice = `${abbreviateHome(path)} does not answer`;
  return {
    ...row,
    description: isSilent ? notice : row.description,
    copyText: isSilent ? undefined : row.copyText,
    async activate() {
      if (!(await silenceAt(path))) return row.activate?.();
      // A sleeping server may only need longer than we wait.
      return { show: [{ ...problemRow(notice, "Enter opens it all the same"), activate: row.activate }] };
    },
  };
}
