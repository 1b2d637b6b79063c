import type { CaseReport } from "../gaps/gap.ts";
import { type SuiteReport, suiteReport } from "../suite.ts";

export interface Run {
  readonly reports: readonly SuiteReport[];
  /** The backends that were left out since their library is not installed. */
  readonly missing: readonly string[];
}

function counts({ cases }: SuiteReport) {
  const count = (test: (report: CaseReport) => boolean) => cases.filter(test).length;
  return {
    passed: count(({ status }) => status === "passed"),
    failed: count(({ status }) => status === "failed"),
    gaps: count(({ status }) => status === "gap"),
    native: count(({ native }) => native === true),
    borrowed: count(({ native }) => native === false),
  };
}

function text({ reports, missing }: Run, listBorrowed: boolean): string {
  const lines = reports.flatMap((report) => {
    const { passed, gaps, native, borrowed } = counts(report);
    const listed = listBorrowed ? report.cases.filter((each) => each.native === false) : [];
    return [
      ...report.failures.map(({ name, messages }) =>
        [`FAIL ${report.backend}: ${name}`, ...messages.slice(0, 2)].join("\n  "),
      ),
      ...listed.map((each) => `borrowed: ${each.name} (${each.borrowed})`),
      `${report.backend}: ${passed} of ${report.cases.length} passed; ${native} native, ${borrowed} borrowed${gaps > 0 ? `, ${gaps} in known gaps` : ""}`,
    ];
  });
  return [...lines, ...missing.map((name) => `${name}: not installed`)].join("\n");
}

function json({ reports, missing }: Run): string {
  const backends = reports.map((report) => ({
    backend: report.backend,
    ok: report.ok,
    ...counts(report),
    cases: report.cases,
  }));
  return JSON.stringify({ backends, missing }, null, 2);
}

/** XML cannot hold most control characters or a lone surrogate, even as references. */
function xml(raw: string): string {
  return raw
    .replace(/[&<>"'\n\r\t]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      /[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

function junitCase(backend: string, { name, status, messages }: CaseReport): string {
  const message = `message="${xml(messages[0] ?? "")}"`;
  const body = {
    passed: "",
    gap: `<skipped ${message}/>`,
    failed: `<failure ${message}>${xml(messages.join("\n"))}</failure>`,
  };
  return `    <testcase classname="${xml(backend)}" name="${xml(name)}">${body[status]}</testcase>`;
}

function junit({ reports, missing }: Run): string {
  const absent = missing.map((name) =>
    suiteReport(name, [{ name, status: "gap", messages: ["not installed"], native: undefined }]),
  );
  const suites = [...reports, ...absent].flatMap((report) => {
    const { failed, gaps } = counts(report);
    return [
      `  <testsuite name="${xml(report.backend)}" tests="${report.cases.length}" failures="${failed}" skipped="${gaps}">`,
      ...report.cases.map((each) => junitCase(report.backend, each)),
      "  </testsuite>",
    ];
  });
  return ['<?xml version="1.0" encoding="UTF-8"?>', "<testsuites>", ...suites, "</testsuites>"].join("\n");
}

function inline(raw: string): string {
  return raw.replace(/[\\`*_[\]<>|&~$]/g, "\\$&").replace(/[\r\n]+/g, " ");
}

export function markdownTable(heading: readonly string[], rows: readonly (readonly unknown[])[]): string {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function markdown({ reports, missing }: Run): string {
  const summary = markdownTable(
    ["Backend", "Passed", "Failed", "Known gaps", "Native", "Borrowed"],
    reports.map((report) => [inline(report.backend), ...Object.values(counts(report))]),
  );
  const failures = reports.flatMap(({ backend, failures }) =>
    failures.map(({ name, messages }) => [backend, name, messages[0]].map(inline)),
  );
  return [
    summary,
    ...(missing.length > 0 ? [`Not installed: ${missing.join(", ")}.`] : []),
    ...(failures.length > 0 ? [markdownTable(["Backend", "Failed case", "Why"], failures)] : []),
  ].join("\n\n");
}

export const reporters: ReadonlyMap<string, typeof text> = new Map(
  Object.entries({ text, json, junit, markdown }),
);
