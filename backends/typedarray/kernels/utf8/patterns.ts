// Many regular expressions only list plain texts, as /urgent|^re:|\.com$/ does. Those can be matched on bytes.

/** One alternative of a pattern. */
export interface PlainText {
  readonly text: string;
  readonly atStart: boolean;
  readonly atEnd: boolean;
}

/** Characters without a special meaning, and those that a backslash takes it from, between optional anchors. */
const PLAIN = /^(\^?)((?:[^$()*+.?[\\\]^{|}]|\\[$()*+./?[\\\]^{}])+)(\$?)$/;

/** Each alternative takes a pass over the bytes, and so a long list is left to the runtime. */
const MOST_ALTERNATIVES = 4;

/** The alternatives of a pattern, if all of them are plain text and no flag changes how that matches. */
export function plainTextsOf({ source, flags }: RegExp): PlainText[] | undefined {
  const alternatives = source.split("|");
  if (/[^dsuv]/.test(flags) || alternatives.length > MOST_ALTERNATIVES || source.length > 1000)
    return undefined;
  const texts: PlainText[] = [];
  for (const alternative of alternatives) {
    // An escaped bar leaves a backslash at the end of an alternative, which is then not plain.
    const parts = PLAIN.exec(alternative);
    if (!parts) return undefined;
    texts.push({ text: parts[2].replace(/\\(.)/g, "$1"), atStart: parts[1] !== "", atEnd: parts[3] !== "" });
  }
  return texts;
}
