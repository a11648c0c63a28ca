// The one page, with its style and script in it. It is a module, so that the server needs no right to read files.
import { CALENDAR_NAMES } from "../../cli/_tally/calendars.ts";
import { UNITS } from "../../cli/_tally/periods.ts";

const STYLE = `
:root { color-scheme: light dark; --bar: #1f7f95; --faint: #8883; --soft: color-mix(in srgb, CanvasText 65%, Canvas) }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; margin: 0 }
#drop { display: block; margin: 1rem 0; padding: 1.6rem 1rem; border: 2px dashed var(--soft); border-radius: 8px;
  text-align: center; cursor: pointer; overflow-wrap: anywhere }
#drop:focus-within, .dragging #drop { border-color: var(--bar); background: var(--faint) }
#file { position: absolute; opacity: 0; width: 1px }
.settings { display: grid; grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr)); gap: .5rem .75rem;
  margin: .5rem 0 }
.settings label, summary, #notes, .empty { color: var(--soft) }
.settings input, select { display: block; box-sizing: border-box; width: 100%; height: 2rem; font: inherit }
summary { cursor: pointer }
#status { font-weight: 600 }
#status, #notes { overflow-wrap: anywhere }
#status.failed { color: light-dark(#b3261e, #ff9a90) }
table { width: 100%; border-spacing: 0; font: 13px/1.35 ui-monospace, monospace }
th, td { padding: 1px .75rem 1px 0; font-weight: normal; text-align: right; white-space: nowrap }
th, td:last-child { text-align: left }
td:last-child { width: 100%; padding-right: 0 }
td div { height: 1em; min-width: 1px; background: var(--bar) }`;

// Whatever comes from a log reaches the page as a text node, and never as markup.
const SCRIPT = `
const form = document.forms[0], { file, zone, now } = form.elements;
const [drop, status, notes, chart, more] = ["#drop span", "#status", "#notes", "tbody", "details"]
  .map((selector) => document.querySelector(selector));
let request = new AbortController();
zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;

function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function say(text, isError = false) {
  status.textContent = text;
  status.classList.toggle("failed", isError);
  notes.replaceChildren();
  chart.replaceChildren();
}

function show(report) {
  const counts = Object.values(report.counts);
  const total = counts.reduce((a, b) => a + b, 0), most = counts.reduce((a, b) => Math.max(a, b), 0);
  say(total.toLocaleString("en") + (total === 1 ? " entry" : " entries") + ", by " + report.by);
  for (const note of report.notes) notes.append(make("li", note));
  for (const { key, count, empty } of report.rows) {
    const row = chart.appendChild(make("tr")), bar = make("div");
    if (!count) row.className = "empty";
    bar.style.width = 100 * count / most + "%";
    if (empty) row.appendChild(make("td", "… " + empty + " empty " + report.by + "s")).colSpan = 3;
    else row.append(make("th", key), make("td", count.toLocaleString("en")), make("td", count ? bar : ""));
  }
}

async function send() {
  if (file.files.length === 0) return;
  request.abort();
  const { signal } = request = new AbortController();
  say("Reading…");
  try {
    const response = await fetch("?report", { method: "POST", body: new FormData(form), signal });
    const report = await response.json();
    if (response.ok) return show(report);
    say(report.error, true);
    more.open ||= /set (now|field|pattern|locale|encoding)/.test(report.error);
  } catch (error) {
    if (!signal.aborted) say("The log could not be sent: " + error.message, true);
  }
}

function choose() {
  const files = [...file.files];
  if (files.length === 0) return;
  drop.textContent = files.map(({ name }) => name).join(", ");
  // The server cannot see when a file last changed, which is what places times that have no year.
  now.value = new Date(Math.max(...files.map(({ lastModified }) => lastModified)) + 1000).toISOString()
    .replace(/[.]\\d+/, "");
  send();
}

form.onchange = ({ target }) => target === file ? choose() : send();
form.onsubmit = (event) => event.preventDefault();
document.ondragover = document.ondragleave = document.ondrop = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dragging", event.type === "dragover");
  if (event.type !== "drop") return;
  file.files = event.dataTransfer.files;
  choose();
};`;

const choice = (name: string, values: readonly string[]): string =>
  `<label>${name}<select name="${name}">${
    values.map((value) => `<option>${value}</option>`).join("")
  }</select></label>`;
const text = (name: string, example: string): string =>
  `<label>${name}<input name="${name}" placeholder="${example}" spellcheck="false"></label>`;

export function page(): Response {
  const nonce = crypto.randomUUID();
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tally a log</title>
<link rel="icon" href="data:,">
<style nonce="${nonce}">${STYLE}</style>
<h1>Tally a log</h1>
<p>Counts a log's entries by time. The log is sent to this server, which keeps nothing.</p>
<form autocomplete="off">
<label id="drop"><span>Drop logs here, plain or gzip, or click to choose them</span>
<input id="file" name="file" type="file" multiple></label>
<div class="settings">
${choice("by", ["auto", ...UNITS])}${text("zone", "UTC")}${choice("calendar", CALENDAR_NAMES)}
${choice("order", ["", "dmy", "mdy", "ymd"])}${text("include", "any text")}
</div>
<details><summary>More settings</summary><div class="settings">
${text("since", "2024-03-05")}${text("until", "2024-03-06")}${text("now", "when the log ends")}
${text("field", "name or column")}${text("pattern", "%d.%m.%y %Hh%M")}${text("locale", "fr")}
${text("encoding", "shift_jis")}
</div></details>
</form>
<noscript>This page needs JavaScript. Without it, POST the log to this address.</noscript>
<p id="status" role="status"></p>
<ul id="notes"></ul>
<table aria-label="Entries in each period"><tbody></tbody></table>
<script type="module" nonce="${nonce}">${SCRIPT}</script>
</html>
`;
  const own = `'nonce-${nonce}'`;
  return new Response(html, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy":
        `default-src 'none'; script-src ${own}; style-src ${own}; connect-src 'self'; img-src data:; base-uri 'none'`,
      "vary": "accept",
    },
  });
}
