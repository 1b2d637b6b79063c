// A TypeDoc plugin. It lists each page of the manual under its first heading, where TypeDoc would use the file name.
import { Converter } from "typedoc";

export function load(app) {
  app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, page) => {
    const text = page.content.map((part) => part.text).join("");
    const heading = /^# (.+)/m.exec(text)?.[1] ?? page.name;
    // TypeDoc's navigation makes a folder of whatever comes before a slash.
    const folder = page.name.startsWith("backends/") ? "Manual/Backends" : "Manual";
    page.name = `${folder}/${heading.replaceAll("`", "").replaceAll("/", " ")}`;
  });
}
