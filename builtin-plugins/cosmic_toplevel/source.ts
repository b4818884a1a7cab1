/** `ext-foreign-toplevel-list-v1` names the windows; COSMIC's two protocols add state and control. */
import type { WindowSource } from "#desktop/windows/source.ts";
import { ToplevelSource } from "#desktop/windows/toplevels.ts";

const ListEvent = { toplevel: 0, finished: 1 };
const HandleEvent = { closed: 0, done: 1, title: 2, appId: 3 };
const CosmicHandleEvent = { state: 8 };
const InfoRequest = { getCosmicToplevel: 1 };
const ManagerRequest = { close: 1, activate: 2 };
/** The same request on both kinds of handle. */
const DESTROY = 0;

export const source: WindowSource = new ToplevelSource((wayland, add) => {
  const info = wayland.bind("zcosmic_toplevel_info_v1", 2);
  const manager = wayland.bind("zcosmic_toplevel_manager_v1", 1);
  wayland.bind("ext_foreign_toplevel_list_v1", 1, (announcement) => {
    if (announcement.opcode === ListEvent.finished) wayland.close();
    if (announcement.opcode !== ListEvent.toplevel) return;
    const handle = announcement.uint();
    const cosmicHandle = wayland.create((event) => {
      if (event.opcode === CosmicHandleEvent.state) toplevel.setStates(event.uints());
    });
    wayland.send(info, InfoRequest.getCosmicToplevel, cosmicHandle, handle);
    const toplevel = add({
      activate: (seat) => wayland.send(manager, ManagerRequest.activate, cosmicHandle, seat),
      close: () => wayland.send(manager, ManagerRequest.close, cosmicHandle),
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
