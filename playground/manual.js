// A Vite plugin that puts the manual on the site, as HTML under manual/.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";

const ROOT = new URL("../", import.meta.url);
const TYPES = { ".html": "text/html", ".png": "image/png", ".svg": "image/svg+xml", ".txt": "text/plain" };

/** A browser would download a source file, or fail to show it. */
const published = (path) => path.replace(/\.md(?=#|$)/, ".html").replace(/(\.js|LICENSE)$/, "$1.txt");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link" && !token.href.includes(":")) token.href = published(token.href);
  },
  renderer: {
    heading({ tokens, text, depth }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function contentOf(path) {
  const bytes = readFileSync(new URL(path, ROOT));
  if (!path.endsWith(".md")) return bytes;
  const site = "../".repeat(path.split("/").length);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(bytes)[1]}</title>
<link rel="icon" href="${site}icon.svg">
<style>${readFileSync(new URL("playground/src/styles/manual.css", ROOT))}</style>
<nav><a href="${site}index.html">Playground</a> · <a href="${site}manual/README.html#manual">Contents</a></nav>
<main>${markdown.parse(String(bytes))}</main>`;
}

/** By their paths on the site. */
function sources() {
  const inFolders = ["docs", "examples"].flatMap((folder) =>
    readdirSync(new URL(folder, ROOT), { recursive: true }).map(
      (path) => `${folder}/${path.replaceAll("\\", "/")}`,
    ),
  );
  const paths = ["README.md", "LICENSE", ...inFolders.filter((path) => posix.extname(path))];
  return new Map(paths.map((path) => [`manual/${published(path)}`, path]));
}

export const manual = {
  name: "manual",
  generateBundle() {
    for (const [fileName, path] of sources())
      this.emitFile({ type: "asset", fileName, source: contentOf(path) });
  },
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) => {
      const path = url.startsWith("/manual/") && sources().get(url.slice(1));
      if (!path) return next();
      response.setHeader("content-type", `${TYPES[posix.extname(url)] ?? "text/plain"}; charset=utf-8`);
      response.end(contentOf(path));
    });
  },
};
