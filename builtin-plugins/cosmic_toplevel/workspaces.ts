/** Which workspaces are on a screen. COSMIC told that by a protocol of its own before it took up `ext-workspace-v1`. */

import type { WaylandEvent } from "#formats/wayland-wire.ts";
import type { Wayland } from "#ipc/wayland.ts";

const Ext = { kind: "ext_workspace_manager_v1", workspace: 1, state: 3, removed: 5, activeBit: 1 };
const Old = { kind: "zcosmic_workspace_manager_v1", group: 0, workspace: 3, state: 2, removed: 4, active: 0 };
const DESTROY = 0;

export interface Workspace {
  isActive: boolean;
}

/** The workspaces by their object. The map follows the compositor, and is empty if that tells none. */
export function followWorkspaces(wayland: Wayland, isExt: boolean): Map<number, Workspace> {
  const workspaces = new Map<number, Workspace>();
  const protocol = isExt ? Ext : Old;
  const isActive = (state: WaylandEvent): boolean =>
    isExt ? (state.uint() & Ext.activeBit) !== 0 : state.uints().includes(Old.active);

  function onAnnouncement(announcement: WaylandEvent): void {
    if (announcement.opcode !== protocol.workspace) return;
    const [handle, workspace] = [announcement.uint(), { isActive: false }];
    workspaces.set(handle, workspace);
    wayland.listen(handle, (event) => {
      if (event.opcode === protocol.state) workspace.isActive = isActive(event);
      if (event.opcode !== protocol.removed) return;
      workspace.isActive = false;
      workspaces.delete(handle);
      wayland.destroy(handle, DESTROY);
    });
  }

  /** In the old protocol it is a screen's group that announces the workspaces. */
  function onGroup(event: WaylandEvent): void {
    if (event.opcode === Old.group) wayland.listen(event.uint(), onAnnouncement);
  }

  if (wayland.offers(protocol.kind, 1)) wayland.bind(protocol.kind, 1, isExt ? onAnnouncement : onGroup);
  return workspaces;
}
