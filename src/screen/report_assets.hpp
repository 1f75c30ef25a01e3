#pragma once

#include <string_view>

namespace edscan::screen {

/// The colours of loss also darken, so they can be told apart without telling hues.
inline constexpr std::string_view kReportStyle = R"css(
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1c2530; --muted: #5f6b7a;
  --line: #e1e5ea; --hover: #f3f6fa; --end: #dfeafb; --bad: #b3261e; --warn: #855400; --good: #1b6b57;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #14181d; --card: #1c2229; --ink: #e4e8ed; --muted: #9aa6b4; --line: #303943;
    --hover: #232b34; --end: #283d5a; --bad: #ff9088; --warn: #e8bc62; --good: #7fd1b9 }
}
.loss0 { --loss: #b7cfdc; --on: #1c2530 }
.loss1 { --loss: #f6d55c; --on: #1c2530 }
.loss2 { --loss: #f29e38; --on: #1c2530 }
.loss3 { --loss: #d6452b; --on: #fff }
.loss4 { --loss: #931641; --on: #fff }
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0; background: var(--page); color: var(--ink); font-variant-numeric: tabular-nums;
  font: 14px/1.45 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif }
main { max-width: 1120px; margin: 0 auto; padding: 24px 20px 40px; overflow-wrap: anywhere }
h1 { font-size: 24px; margin: 0 }
h2 { font-size: 16px; margin: 0 }
h3 { font-size: 14px; margin: 0 6px 0 0; display: inline }
p { margin: 4px 0 }
section, footer { margin-top: 20px }
footer, .muted { color: var(--muted) }
code, .bases { font-family: var(--mono); font-size: 13px }
.number { text-align: right }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 8px }
.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 12px }
.totals div { padding: 10px 14px; color: var(--muted); font-size: 13px }
.totals b { display: block; font-size: 24px; color: var(--ink) }
.bar, #controls { display: flex; flex-wrap: wrap; gap: 6px 16px; align-items: center }
.bar { justify-content: space-between; margin-bottom: 8px }
#find { font: inherit; color: inherit; background: var(--card); width: 240px; padding: 5px 10px;
  border: 1px solid var(--muted); border-radius: 6px }
#shown, .legend { color: var(--muted); font-size: 13px }
#nothing { padding: 12px 14px }
.legend span { margin-left: 12px; white-space: nowrap; display: inline-block }
.legend span::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 5px;
  border-radius: 2px; background: var(--loss) }
.maps { padding: 4px 14px 8px; max-height: 70vh; overflow: auto }
figure { margin: 6px 0 0; min-width: 700px }
figcaption { color: var(--muted); font-size: 13px; margin-bottom: 4px }
svg { display: block; width: 100% }
svg rect { fill: var(--loss) }
svg a:hover rect { stroke: var(--ink) }
svg text { font-size: 10.5px; text-anchor: middle; fill: var(--on) }
svg .after { text-anchor: start; fill: var(--ink) }
svg .before { text-anchor: end; fill: var(--ink) }
svg .tick { fill: var(--muted) }
.axis { stroke: var(--muted); stroke-width: .6; fill: none }
.columns { display: grid; gap: 12px; align-items: center; padding: 7px 14px;
  grid-template-columns: minmax(0, 3fr) 200px 64px 56px 84px minmax(0, 3.4fr) }
.columns > :last-child { padding-left: 12px }
.list > .columns { position: sticky; top: 0; z-index: 1; background: var(--card); border-radius: 8px 8px 0 0;
  color: var(--muted); font-size: 12px; font-weight: 600; box-shadow: 0 1px var(--line) }
details { scroll-margin-top: 32px }
details + details { border-top: 1px solid var(--line) }
summary { cursor: pointer; list-style: none }
summary::-webkit-details-marker { display: none }
summary:hover, [open] > summary { background: var(--hover) }
.name { padding-left: 16px }
.name::before { content: ""; display: inline-block; margin: 0 9px 1px -14px; border: 4px solid transparent;
  border-left: 5px solid var(--muted); border-right: 0 }
[open] .name::before { transform: rotate(90deg) }
.name b { font-weight: 600 }
.tag { color: var(--muted); font-size: 11px; border: 1px solid; border-radius: 9px; padding: 0 6px;
  white-space: nowrap }
.share { display: flex; gap: 10px; align-items: center; white-space: nowrap }
.share > i { flex: 0 0 84px; height: 10px; border-radius: 2px; overflow: hidden; background: var(--loss);
  border-right: 3px solid var(--loss) }
.share i i { display: block; height: 100%; background: #b7cfdc }
.cause { font-size: 13px }
.body { padding: 0 14px 12px 30px }
.primer { margin-top: 12px }
.scroll { overflow-x: auto }
.alignment { border-collapse: collapse; margin-top: 4px; font-size: 13px; overflow-wrap: normal }
.alignment th { text-align: left; color: var(--muted); font-size: 12px; font-weight: 400;
  border-bottom: 1px solid var(--line); white-space: nowrap }
.alignment th.number { text-align: right }
.alignment td, .alignment th { padding: 1px 16px 1px 0; vertical-align: baseline }
.alignment .bases { white-space: pre; font-size: 13px; letter-spacing: 1px; min-width: 320px }
.alignment th.bases { color: var(--ink) }
td.bases { color: var(--muted) }
.bases small { display: inline-block; width: 20px; text-align: center; color: var(--muted) }
.bases b { color: var(--bad) }
mark { background: var(--end); color: inherit; padding: 3px 0 }
.verdict { font-weight: 600; display: inline-block; min-width: 72px }
.exact { color: var(--good) }
.tolerated { color: var(--warn) }
.lost { color: var(--bad) }
.rescue { margin: 6px 0 0; padding-left: 10px; border-left: 3px solid var(--good); font-size: 13px }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 3px 16px; margin: 12px 0 0;
  font-size: 13px }
dt { color: var(--muted) }
dd { margin: 0 }
@media (max-width: 800px) {
  .columns { grid-template-columns: minmax(0, 1fr) 190px }
  .columns > :nth-child(n+3) { display: none }
  .body { padding-left: 14px }
  .alignment .bases { min-width: 0 }
}
@media print {
  #controls { display: none }
  .maps { max-height: none }
  * { print-color-adjust: exact }
}
)css";

/// The page can be read without it.
inline constexpr std::string_view kReportScript = R"js(
const [controls, find, lossy, shown, nothing] =
  ["controls", "find", "lossy", "shown", "nothing"].map(id => document.getElementById(id));
const rows = [...document.querySelectorAll("details")];
const texts = rows.map(row => row.textContent.toLowerCase());
function filter() {
  const wanted = find.value.trim().toLowerCase();
  rows.forEach((row, i) => {
    row.hidden = !texts[i].includes(wanted) || (lossy.checked && row.classList.contains("loss0"));
  });
  const count = rows.filter(row => !row.hidden).length;
  shown.value = count < rows.length ? `${count} of ${rows.length}` : "";
  nothing.hidden = count > 0;
}
function reveal(hash) {
  const row = rows.find(each => "#" + each.id === hash);
  if (!row) return;
  if (row.hidden) {
    find.value = "";
    lossy.checked = false;
    filter();
  }
  row.open = true;
  row.scrollIntoView();
}
controls.hidden = false;
controls.addEventListener("input", filter);
document.addEventListener("click", event => reveal(event.target.closest("a")?.getAttribute("href")));
reveal(location.hash);
)js";

}  // namespace edscan::screen
