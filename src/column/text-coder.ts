/** V8 hashes a longer string by its length alone, so that a Map compares it with all others of that length. */
export const LONGEST_HASHED = 2 ** 14 - 1;

/** This many long strings are cheaper to compare than to hash. */
const FEW_LONG = 16;

/** A Map holds no more than 2^24 entries. */
const MAP_CAPACITY = 2 ** 23;

/** Numbers strings from 0 in order of first appearance, however many and however long they are. */
export class TextCoder {
  size = 0;
  private latest = new Map<string | number, number>();
  private readonly filled: Map<string | number, number>[] = [];
  private longTexts = 0;
  private pieces: TextCoder | undefined;

  codeOf(key: string | number): number {
    return this.latest.get(key) ?? this.findOrAdd(key);
  }

  private findOrAdd(key: string | number): number {
    for (const map of this.filled) if (map.has(key)) return map.get(key) as number;
    if (typeof key === "string" && key.length > LONGEST_HASHED && ++this.longTexts > FEW_LONG)
      return this.codeOf(this.abbreviate(key));
    if (this.latest.size === MAP_CAPACITY) {
      this.filled.push(this.latest);
      this.latest = new Map();
    }
    this.latest.set(key, this.size);
    return this.size++;
  }

  /** A number that stands for a long text: the code of the list of its pieces' codes. */
  private abbreviate(text: string): number {
    this.pieces ??= new TextCoder();
    const codes: number[] = [];
    for (let at = 0; at < text.length; at += LONGEST_HASHED)
      codes.push(this.pieces.codeOf(text.slice(at, at + LONGEST_HASHED)));
    return this.pieces.codeOf(codes.join());
  }
}
