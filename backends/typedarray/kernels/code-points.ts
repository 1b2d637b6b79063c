// Work on one string, by code point where JavaScript's own methods go by UTF-16 unit.

const SURROGATE = /[\ud800-\udfff]/;
const WHITE_SPACE = /\p{White_Space}/u;
const WORD = /(\p{Alphabetic})\p{Alphabetic}*/gu;
const NEEDS_TITLE_CASE = /\p{Changes_When_Titlecased}/u;

/** The letters that are neither upper nor lower case, which no method of JavaScript gives. */
const TITLE_LETTERS = "ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ";
const SMALL_TITLE_LETTERS = TITLE_LETTERS.toLowerCase();

/** How many units the character that starts at an index takes. */
function widthAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += widthAt(text, index)) count++;
  return count;
}

/** The index that lies `count` characters after another. */
function advance(text: string, from: number, count: number): number {
  let index = from;
  for (let left = count; left > 0 && index < text.length; left--) index += widthAt(text, index);
  return index;
}

export function sliceOf(text: string, offset: number, length?: number): string {
  const first = offset < 0 ? lengthOf(text) + offset : offset;
  const start = advance(text, 0, first);
  return text.slice(
    start,
    length === undefined ? undefined : advance(text, start, length + Math.min(first, 0)),
  );
}

/** What the text needs to be `length` characters long. */
export function paddingOf(text: string, length: number, fill: string): string {
  return fill.repeat(Math.max(length - lengthOf(text), 0));
}

/** Takes some characters, or else white space, off one or both ends. */
export function stripper(
  characters: string | null,
  side: "both" | "start" | "end",
): (text: string) => string {
  const listed = new Set(characters);
  const strips = (character: string) =>
    characters === null ? WHITE_SPACE.test(character) : listed.has(character);
  return (text) => {
    let [start, end] = [0, text.length];
    while (side !== "end" && start < end) {
      const next = start + widthAt(text, start);
      if (!strips(text.slice(start, next))) break;
      start = next;
    }
    while (side !== "start" && start < end) {
      const previous = end - widthAt(text, end - 2);
      if (!strips(text.slice(previous, end))) break;
      end = previous;
    }
    return text.slice(start, end);
  };
}

function titleLetter(letter: string): string {
  if (!NEEDS_TITLE_CASE.test(letter)) return letter;
  const [first, ...rest] = letter.toUpperCase();
  return (
    TITLE_LETTERS[SMALL_TITLE_LETTERS.indexOf(letter.toLowerCase())] ?? first + rest.join("").toLowerCase()
  );
}

/** The word is lowered as a whole, since a sigma's form depends on what comes before it. */
export function titleCase(text: string): string {
  return text.replace(
    WORD,
    (word, first) => titleLetter(first) + word.toLowerCase().slice(first.toLowerCase().length),
  );
}
