import type { ExpectedChild } from "./child-listener.js";
import { type Link, type Peer, protocolError } from "./link.js";
import type { Plan } from "./messages.js";
import { CHILD_COUNT_BYTES, decodeParent, type Endpoint, PARENT_BYTES } from "./wire.js";

/** A node's parent and children. There is a handshake only where both ends are known to be Leveret nodes. */
export interface Placement {
  readonly parent?: Endpoint & { readonly peer: Peer; readonly handshake?: Buffer };
  readonly children: readonly ExpectedChild[];
}

export function placeByPlan({ token, parent, children }: Plan, ownRank: number): Placement {
  const handshake = (isNative: boolean, child: number) => (isNative ? undefined : Buffer.from(`${token} ${child}\n`));
  return {
    parent: parent && {
      host: parent.host,
      port: parent.port,
      peer: { name: `node ${parent.rank} at ${parent.host}:${parent.port}`, ranks: [parent.rank] },
      handshake: handshake(parent.isNative, ownRank),
    },
    children: children.map(({ rank, host, isNative }) => ({
      host,
      peer: { name: `node ${rank} at ${host}`, ranks: [rank] },
      handshake: handshake(isNative, rank),
    })),
  };
}

/** VW's coordinator sends neither the ranks of a node's neighbours nor whether they are native. */
export async function readNativePlacement(coordinator: Link): Promise<Placement> {
  const childCount = (await coordinator.read(CHILD_COUNT_BYTES)).readUInt16LE();
  if (childCount > 2) throw protocolError(coordinator.peer, `a child count of ${childCount}, where 2 is the most`);
  const parent = decodeParent(await coordinator.read(PARENT_BYTES));
  coordinator.destroy();
  return {
    parent: parent && { ...parent, peer: { name: `the parent at ${parent.host}:${parent.port}`, ranks: [] } },
    children: Array.from({ length: childCount }, () => ({ peer: { name: "a child", ranks: [] } })),
  };
}
