// Adjusts the site that `npm run docs` builds.
import { Converter } from "typedoc";

export function load(app) {
  // Lists each page of the manual under its first heading, where TypeDoc would use the file name.
  app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, page) => {
    const text = page.content.map((part) => part.text).join("");
    const heading = /^# (.+)/m.exec(text)?.[1] ?? page.name;
    // TypeDoc's navigation makes a folder of whatever comes before a slash.
    const folder = page.name.startsWith("backends/") ? "Manual/Backends" : "Manual";
    page.name = `${folder}/${heading.replaceAll("`", "").replaceAll("/", " ")}`;
  });

  // `selectors` is shown as a namespace, which would list `~edition`, a field that exists only for the type checker.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const member of Object.values(project.reflections))
      if (member.name === "~edition") project.removeReflection(member);
  });
}
