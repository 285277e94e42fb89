import { getHeapStatistics } from "node:v8";
import type { JsonSize } from "../formats/files.js";
import { TooLargeError } from "../model/errors.js";
import { MEGABYTE } from "../settings.js";
import { Refusal } from "./refusal.js";

/** The heap that a request takes as it is parsed, checked, stored and read again to be planned. */
const BYTES_PER: JsonSize = { characters: 3, values: 200, cells: 16 };
const SHARE_OF_HEAP: number = 0.6;

/** Keeps the large JSON bodies that a server has in hand within its heap. */
export class BodyBudget {
  private readonly mostBytes: number;
  private takenBytes: number = 0;

  constructor(heapBytes: number = getHeapStatistics().heap_size_limit) {
    this.mostBytes = SHARE_OF_HEAP * heapBytes;
  }

  /** Takes room for a body until `answered` fires, or refuses it. */
  admit({ characters, values, cells }: JsonSize, answered: AbortSignal): void {
    answered.throwIfAborted();
    const bytes = characters * BYTES_PER.characters + values * BYTES_PER.values + cells * BYTES_PER.cells;
    if (bytes > this.mostBytes) {
      const heap = Math.ceil(bytes / SHARE_OF_HEAP / MEGABYTE);
      throw new TooLargeError(
        `The request needs a heap of ${heap} MB. Make it smaller, or start Spits with NODE_OPTIONS=--max-old-space-size=${heap}`,
      );
    }
    if (this.takenBytes + bytes > this.mostBytes)
      throw new Refusal(429, "The server is busy with other large requests. Try again later", { "Retry-After": "5" });
    this.takenBytes += bytes;
    answered.addEventListener("abort", () => {
      this.takenBytes -= bytes;
    });
  }
}
