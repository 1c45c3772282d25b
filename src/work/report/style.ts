export const REPORT_STYLE = `
body { max-width: 720px; margin: 0 auto; padding: 40px 24px 64px; background: #fff; color: #1a1f24;
  font: 15px/1.55 Inter, system-ui, Helvetica, Arial, sans-serif; counter-reset: figure; overflow-wrap: break-word; }
header { padding-bottom: 6px; border-bottom: 2px solid #0b6b66; }
header .kicker { margin: 0; color: #0b6b66; font-size: 13px; font-weight: 600; letter-spacing: .04em; text-transform: uppercase; }
h1 { margin: 2px 0; font-size: 26px; line-height: 1.2; letter-spacing: -.015em; }
h2 { margin: 32px 0 8px; font-size: 17px; break-after: avoid; }
p, ul { margin: 8px 0; }
ul { padding-left: 20px; }
.verdict { font-size: 22px; font-weight: 650; line-height: 1.25; letter-spacing: -.01em; }
.small, figcaption { color: #565e66; font-size: 13px; }
.warning { padding: 6px 12px; border-left: 3px solid #b98500; background: #fcf3d9; font-size: 13px; }
table { width: 100%; margin: 12px 0; border-collapse: collapse; font-size: 13px; }
th, td { padding: 5px 14px 5px 0; border-bottom: 1px solid #dfdfd9; text-align: left; vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
th { border-color: #8b8f93; font-weight: 600; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
td svg { display: block; }
.strong { font-weight: 600; }
dl { display: grid; grid-template-columns: 170px minmax(0, 1fr); gap: 3px 16px; margin: 12px 0; font-size: 13px; }
dt { color: #565e66; }
dd { margin: 0; }
pre { padding: 10px 14px; border-radius: 6px; background: #f0f0ec; font: 12.5px/1.6 ui-monospace, Menlo, Consolas, monospace;
  white-space: pre-wrap; overflow-wrap: anywhere; }
pre span { display: inline-block; max-width: 100%; }
figure { margin: 20px 0; counter-increment: figure; }
figure svg { display: block; max-width: 100%; height: auto; margin-bottom: 6px; }
figcaption b { color: #1a1f24; font-weight: 600; }
figcaption b::before { content: "Figure " counter(figure) ". "; }
h2 + p { break-after: avoid; }
figure, p, tr, pre, dl, li { break-inside: avoid; }
@page { margin: 16mm; }
@media print { body { max-width: none; padding: 0; font-size: 10.5pt; print-color-adjust: exact; } }
`;
