// Time zones are spelled as in the IANA database, since other programs look them up by that exact name. `Intl` is
// more lenient: it ignores case, and takes three-letter abbreviations that the database does not have.
import { InvalidOperationError } from "./errors.ts";
import { show } from "./values.ts";

/** Abbreviations that are in common use for more than one zone. `Intl` takes "BST" for Bangladesh, for one. */
const AMBIGUOUS = /^(ACT|ART|AST|BST|CST|ECT|IST|NST|SST)$/i;

/** The database's only names of three letters. */
const SHORT_NAMES = /^(UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK])$/i;

/** The words in the database's aliases that have a capital after their first letter. */
const CAPITALS = /^(US|GB|NZ|CHAT|SU|ACT|LHI|NSW|IN|[CEMP][DS]T)$/i;
const COMPOUNDS = ["BajaNorte", "BajaSur", "ComodRivadavia", "DeNoronha", "EasterIsland", "McMurdo"];

function spellWord(word: string): string {
  if (SHORT_NAMES.test(word) || CAPITALS.test(word)) return word.toUpperCase();
  const lower = word.toLowerCase();
  const compound = COMPOUNDS.find((known) => known.toLowerCase() === lower);
  return compound ?? lower[0].toUpperCase() + lower.slice(1);
}

function lookUpZone(zone: string): string | undefined {
  // Newer runtimes take "+01:00" too; refusing it everywhere keeps one answer.
  if (typeof zone !== "string" || !/^[A-Za-z]/.test(zone)) return undefined;
  let resolved: string;
  try {
    resolved = new Intl.DateTimeFormat("en-US", { timeZone: zone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
  const isAbbreviation = zone.length === 3 && !SHORT_NAMES.test(zone);
  if (isAbbreviation || resolved.toLowerCase() === zone.toLowerCase()) return resolved;
  // An alias keeps its own name: runtimes disagree on whether "Asia/Kolkata" resolves to "Asia/Calcutta".
  return zone.replace(/[a-z]+/gi, spellWord);
}

const knownZones = new Map([["UTC", "UTC"]]);

/** The IANA name of the zone that `Intl` takes a name for, or undefined if it knows none. */
export function ianaName(zone: string): string | undefined {
  const name = knownZones.get(zone) ?? lookUpZone(zone);
  if (name !== undefined) knownZones.set(zone, name);
  return name;
}

/** The IANA name for a zone that a caller wrote. */
export function checkedZone(owner: string, zone: string): string {
  const name = ianaName(zone);
  if (name === undefined)
    throw new InvalidOperationError(`${owner}: expected an IANA time zone, got ${show(zone)}`);
  if (!AMBIGUOUS.test(zone)) return name;
  throw new InvalidOperationError(
    `${owner}: ${show(zone)} is ambiguous, since it stands for other zones as well as ${show(name)}; give the IANA name of the one that you mean`,
  );
}

/**
 * The name for a zone found in a stored plan, a file or a library's frame. Version 0.1 wrote abbreviations as they
 * were typed, so an ambiguous one keeps the meaning that it had then. An unknown zone is left for Datetime to refuse.
 */
export function storedZone<Zone>(zone: Zone): Zone | string {
  return ianaName(zone as string) ?? zone;
}
