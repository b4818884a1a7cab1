/** The scripts of `scripts/`, embedded in the binary, by their path in that folder. */
/// <reference path="./shell-text.d.ts" />
import emptyTrash from "../../scripts/files/empty-trash.sh" with { type: "text" };
import bios from "../../scripts/session/session-bios.sh" with { type: "text" };
import hibernate from "../../scripts/session/session-hibernate.sh" with { type: "text" };
import lock from "../../scripts/session/session-lock.sh" with { type: "text" };
import logout from "../../scripts/session/session-logout.sh" with { type: "text" };
import reboot from "../../scripts/session/session-reboot.sh" with { type: "text" };
import shutdown from "../../scripts/session/session-shutdown.sh" with { type: "text" };
import suspend from "../../scripts/session/session-suspend.sh" with { type: "text" };
import compute from "../../scripts/system76-power/graphics-compute.sh" with { type: "text" };
import discrete from "../../scripts/system76-power/graphics-discrete.sh" with { type: "text" };
import hybrid from "../../scripts/system76-power/graphics-hybrid.sh" with { type: "text" };
import integrated from "../../scripts/system76-power/graphics-integrated.sh" with { type: "text" };

export const SHIPPED: Record<string, string> = {
  "files/empty-trash.sh": emptyTrash,
  "session/session-bios.sh": bios,
  "session/session-hibernate.sh": hibernate,
  "session/session-lock.sh": lock,
  "session/session-logout.sh": logout,
  "session/session-reboot.sh": reboot,
  "session/session-shutdown.sh": shutdown,
  "session/session-suspend.sh": suspend,
  "system76-power/graphics-compute.sh": compute,
  "system76-power/graphics-discrete.sh": discrete,
  "system76-power/graphics-hybrid.sh": hybrid,
  "system76-power/graphics-integrated.sh": integrated,
};
