// Where things lie in the scanner's fixed memory. AssemblyScript compiles this file too.

/** The most bytes in a block, and the most cells. */
export const CAPACITY = 1 << 18;
/** Zero bytes after a block, so that a whole vector can be read from any position in it. */
export const PADDING = 128;

/** The most keys that JSON records may have, and the most bytes that those may take together. */
export const MAX_KEYS = 500;
export const KEY_CAPACITY = 1 << 15;

/** For each key, the kinds of value that it has had in the block. The compiler keeps its constants below this. */
export const KINDS = 1 << 12;
/** The offsets of the keys, each of which is held with its quotes. */
export const KEY_OFFSETS = KINDS + 4 * MAX_KEYS;
export const KEYS = 1 << 13;
export const TEXT = 1 << 16;
/** The start and the end of each cell in the text, row after row. */
export const SPANS = TEXT + CAPACITY + PADDING;
/** The spans of the cells that were not in the cache. They follow the others, so that they read as column CAPACITY. */
export const MISSED_SPANS = SPANS + 8 * CAPACITY;
/** The numbers of one column. */
export const VALUES = MISSED_SPANS + 8 * CAPACITY;
/** A text column uses their room for its codes, and for the rows that were not in the cache. */
export const CODES = VALUES;
export const MISSED_ROWS = CODES + 4 * CAPACITY;
/** The offsets of one column's texts in PACKED. */
export const OFFSETS = VALUES + 8 * CAPACITY;
/** One byte a row: whether a number is there, or how a text was written. */
export const FLAGS = OFFSETS + 4 * CAPACITY + PADDING;
export const PACKED = FLAGS + CAPACITY;
/** The codes of short cells of all text columns. A place has the cell and its size in 16 bytes, an owner and a code. */
export const CACHE = PACKED + CAPACITY + PADDING;
export const CACHE_BITS = 16;
export const MEMORY_BYTES = CACHE + (32 << CACHE_BITS);

/** A byte that UTF-8 never has, which stands for a quote or a comment prefix where there is none. */
export const NO_BYTE = 0xff;

/** The kinds of JSON value, as bits. Null has none. */
export const STRING = 1;
export const INTEGER = 2;
export const FLOAT = 4;
export const BOOLEAN = 8;
/** An array, an object, or an integer that a float may not hold. */
export const OTHER = 16;
