/**
 * The listings of all folders, in segments. A folder that is listed anew goes into a new segment and is
 * retired from its old one, so a change costs no more than its own folder, and every segment is headway.
 */
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { inBackground } from "#process/background.ts";
import type { Head, Listing } from "./listing.ts";
import { makeSegment, SEGMENT_WEIGHT, type Segment } from "./segment.ts";
import { MAX_INDEX_BYTES, type Store } from "./store.ts";

/** So many segments may be light before they are joined. */
const MAX_LIGHT_SEGMENTS = 6;
/** What is read on a slow disk is kept after this long, so that a kill does not undo a whole opening. */
const MAX_DRAFT_AGE_MS = 250;
/** A full index still follows the folders that it has. If they grow to this size, it is made anew. */
const MAX_GROWN_BYTES = 1.5 * MAX_INDEX_BYTES;

interface Shelved {
  segment: Segment;
  folder: number;
}

export class DocumentIndex {
  /** Called when more can be found. */
  onGrowth?: () => void;
  private shelved?: Promise<Map<string, Shelved>>;
  /** The listings that are in no segment yet. */
  private readonly draft = new Map<string, Listing>();
  private draftWeight = 0;
  private draftTimer?: Timer;
  private isChanged = false;
  private sealing: Promise<void> = Promise.resolve();
  private saving: Promise<void> = Promise.resolve();
  private readonly pace = new Pace(SHORT_SLICE_MS);

  constructor(
    public segments: readonly Segment[],
    private store: Store | undefined,
  ) {}

  get isFull(): boolean {
    return this.bytes >= MAX_INDEX_BYTES;
  }

  private get bytes(): number {
    return this.segments.reduce((sum, { bytes }) => sum + bytes.length, 0);
  }

  async paths(): Promise<string[]> {
    return [...(await this.folders()).keys(), ...this.draft.keys()];
  }

  async head(path: string): Promise<Head | undefined> {
    const place = (await this.folders()).get(path);
    return this.draft.get(path)?.head ?? place?.segment.head(place.folder);
  }

  /** Resolves when there is room for more. */
  async put(listing: Listing): Promise<void> {
    this.draft.set(listing.path, listing);
    this.draftWeight += 1 + listing.things.length;
    this.draftTimer ??= setTimeout(() => inBackground("documents", this.seal()), MAX_DRAFT_AGE_MS);
    await (this.draftWeight >= SEGMENT_WEIGHT ? this.seal() : this.sealing);
  }

  async remove(path: string): Promise<void> {
    const folders = await this.folders();
    this.draft.delete(path);
    this.retire(folders.get(path));
    folders.delete(path);
  }

  /** Resolves when all that was put can be found. It is then saved in the background. */
  seal(): Promise<void> {
    clearTimeout(this.draftTimer);
    this.draftTimer = undefined;
    this.draftWeight = 0;
    const shelve = (): Promise<void> => this.shelveDraft();
    this.sealing = this.sealing.then(shelve, shelve);
    return this.sealing;
  }

  /** Joins the segments that changes have left light. */
  async tidy(signal: AbortSignal): Promise<void> {
    const light: Segment[] = [];
    for (const segment of this.segments) {
      if (this.pace.due) await this.pace.pause();
      if (segment.isLight) light.push(segment);
    }
    for (const segment of light.length > MAX_LIGHT_SEGMENTS ? light : []) {
      for (const listing of await segment.listings(this.pace)) {
        const isCurrent = (await this.folders()).get(listing.path)?.segment === segment;
        if (signal.aborted) return;
        if (isCurrent && !this.draft.has(listing.path)) await this.put(listing);
      }
    }
    await this.seal();
  }

  /** Nothing more is written once this has resolved. */
  leaveStore(): Promise<void> {
    this.store = undefined;
    return this.saving;
  }

  private folders(): Promise<Map<string, Shelved>> {
    this.shelved ??= this.mapFolders();
    return this.shelved;
  }

  private async mapFolders(): Promise<Map<string, Shelved>> {
    const folders = new Map<string, Shelved>();
    for (const segment of this.segments) {
      for (let folder = 0; folder < segment.folderCount; folder++) {
        if (this.pace.due) await this.pace.pause();
        if (!segment.retired.has(folder)) folders.set(segment.folderPath(folder), { segment, folder });
      }
    }
    return folders;
  }

  private async shelveDraft(): Promise<void> {
    const folders = await this.folders();
    for (let waiting = [...this.draft.values()]; waiting.length > 0; ) {
      if (this.bytes >= MAX_GROWN_BYTES) {
        this.segments = [];
        folders.clear();
      }
      // It can have become full since these were read.
      if (this.isFull) for (const { path } of waiting) if (!folders.has(path)) this.draft.delete(path);
      waiting = await this.shelve(
        waiting.filter(({ path }) => this.draft.has(path)),
        folders,
      );
    }
    this.segments = this.segments.filter(({ retired, folderCount }) => retired.size < folderCount);
    this.saving = this.saving.then(() => this.save());
    inBackground("documents", this.saving);
  }

  /** Gives the listings that did not fit into one segment. */
  private async shelve(listings: Listing[], folders: Map<string, Shelved>): Promise<Listing[]> {
    if (listings.length === 0) return [];
    const segment = await makeSegment(listings, this.pace);
    for (const [folder, listing] of listings.slice(0, segment.folderCount).entries()) {
      // It may have been removed or put again while the segment was made.
      if (this.draft.get(listing.path) !== listing) segment.retired.add(folder);
      else {
        this.draft.delete(listing.path);
        this.retire(folders.get(listing.path));
        folders.set(listing.path, { segment, folder });
      }
    }
    this.segments = [...this.segments, segment];
    this.isChanged = true;
    this.onGrowth?.();
    return listings.slice(segment.folderCount);
  }

  private async save(): Promise<void> {
    if (!this.isChanged) return;
    this.isChanged = false;
    await this.store?.save(this.segments);
  }

  private retire(place: Shelved | undefined): void {
    place?.segment.retired.add(place.folder);
    this.isChanged ||= place !== undefined;
  }
}
