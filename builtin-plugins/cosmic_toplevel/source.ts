/** `ext-foreign-toplevel-list-v1` names the windows; COSMIC's two protocols add state and control. */
import type { WindowSource } from "#desktop/windows/source.ts";
import { ToplevelSource } from "#desktop/windows/toplevels.ts";
import { followWorkspaces, type Workspace } from "./workspaces.ts";

const ListEvent = { toplevel: 0, finished: 1 };
const HandleEvent = { closed: 0, done: 1, title: 2, appId: 3 };
const CosmicHandleEvent = { state: 8 };
/** A window's workspaces are those of `ext-workspace-v1` from version 3 on. */
const WORKSPACE_EVENTS = { 2: { enter: 6, leave: 7 }, 3: { enter: 10, leave: 11 } };
const InfoRequest = { getCosmicToplevel: 1 };
const ManagerRequest = { close: 1, activate: 2 };
/** The same request on both kinds of handle. */
const DESTROY = 0;

export const source: WindowSource = new ToplevelSource((wayland, add) => {
  const version = wayland.offers("zcosmic_toplevel_info_v1", 3) ? 3 : 2;
  const { enter, leave } = WORKSPACE_EVENTS[version];
  // COSMIC names only the workspaces that we know by the time we ask for a window.
  const workspaces = followWorkspaces(wayland, version === 3);
  const info = wayland.bind("zcosmic_toplevel_info_v1", version);
  const manager = wayland.bind("zcosmic_toplevel_manager_v1", 1);
  wayland.bind("ext_foreign_toplevel_list_v1", 1, (announcement) => {
    if (announcement.opcode === ListEvent.finished) wayland.close();
    if (announcement.opcode !== ListEvent.toplevel) return;
    const handle = announcement.uint();
    const entered = new Map<number, Workspace | undefined>();
    const cosmicHandle = wayland.create((event) => {
      if (event.opcode === CosmicHandleEvent.state) toplevel.setStates(event.uints());
      else if (event.opcode === leave) entered.delete(event.uint());
      else if (event.opcode === enter) {
        const object = event.uint();
        entered.set(object, workspaces.get(object));
      }
    });
    wayland.send(info, InfoRequest.getCosmicToplevel, cosmicHandle, handle);
    const toplevel = add({
      activate: (seat) => wayland.send(manager, ManagerRequest.activate, cosmicHandle, seat),
      close: () => wayland.send(manager, ManagerRequest.close, cosmicHandle),
      // A sticky window is on no workspace.
      isElsewhere: () =>
        workspaces.size === 0
          ? undefined
          : entered.size > 0 && !entered.values().some((each) => each?.isActive),
    });
    toplevel.expectState();
    wayland.listen(handle, (event) => {
      if (event.opcode === HandleEvent.title) toplevel.pending.title = event.string();
      else if (event.opcode === HandleEvent.appId) toplevel.pending.appId = event.string();
      else if (event.opcode === HandleEvent.done) toplevel.commit();
      else if (event.opcode === HandleEvent.closed) {
        toplevel.remove();
        wayland.destroy(cosmicHandle, DESTROY);
        wayland.destroy(handle, DESTROY);
      }
    });
  });
});
