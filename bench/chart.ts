const ROW = 26;
const LABELS = 190;
const BARS = 440;

/** A bar chart of speed ratios, as SVG. Rows for which `isOurs` holds are coloured. */
export function ratioChart(title: string, ratios: Record<string, number>, isOurs: (name: string) => boolean): string {
  const rows = Object.entries(ratios).sort(([, a], [, b]) => b - a);
  const bars = rows.map(([name, ratio], index) => {
    const y = 44 + index * ROW;
    const width = Math.round(BARS * ratio / rows[0][1]);
    return `  <text x="${LABELS - 8}" y="${y + 14}" text-anchor="end">${name}</text>
  <rect x="${LABELS}" y="${y}" width="${width}" height="${ROW - 7}" fill="${isOurs(name) ? "#0b7285" : "#adb5bd"}" />
  <text x="${LABELS + width + 6}" y="${y + 14}">${ratio.toFixed(1)}×</text>\n`;
  });
  const size = `width="${LABELS + BARS + 60}" height="${54 + rows.length * ROW}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">
  <rect ${size} fill="#fff" />
  <text x="12" y="24" font-weight="bold">${title}</text>
${bars.join("")}</svg>\n`;
}
