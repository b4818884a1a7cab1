/**
 * The listings of all folders, in segments. A folder that is listed anew goes into a new segment and is
 * retired from its old one, so a change costs no more than its own folder, and every segment is headway.
 */
import { Pace, SHORT_SLICE_MS } from "#base/time.ts";
import { inBackground } from "#process/background.ts";
import type { Head, Listing } from "./listing.ts";
import { makeSegment, type Segment } from "./segment.ts";
import type { Store } from "./store.ts";

/** Folders and things. Larger segments take more memory to make, and more of them take longer to search. */
const SEGMENT_WEIGHT = 4096;
/** So many segments may be under half of that before they are joined. */
const MAX_LIGHT_SEGMENTS = 6;
/** What is read on a slow disk is kept after this long, so that a kill does not undo a whole opening. */
const MAX_DRAFT_AGE_MS = 250;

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
    this.draftWeight += weightOf(listing);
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
      if (segment.weight < SEGMENT_WEIGHT / 2) light.push(segment);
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
    const listings = [...this.draft.values()];
    if (listings.length > 0) {
      const segment = await makeSegment(listings, this.pace);
      for (const [folder, listing] of listings.entries()) {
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
    }
    this.segments = this.segments.filter(({ retired, folderCount }) => retired.size < folderCount);
    this.saving = this.saving.then(() => this.save());
    inBackground("documents", this.saving);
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

function weightOf({ things }: Listing): number {
  return 1 + things.length;
}
