/** One group of bars. */
export interface Panel {
  readonly label: string;
  readonly bars: readonly { readonly name: string; readonly seconds: number }[];
}

/** Panels as an SVG, two to a row, each with its own scale and with the longest bar first. */
export function barChart(panels: readonly Panel[], highlighted: string): string {
  const width = 400;
  const height = 44 + 20 * (panels[0]?.bars.length ?? 0);
  const drawn = panels.map(({ label, bars }, index) => {
    const sorted = bars.toSorted((a, b) => b.seconds - a.seconds);
    const rows = sorted.map(({ name, seconds }, row) => {
      const y = 32 + 20 * row;
      const length = Math.round((240 * seconds) / (sorted[0]?.seconds ?? 1));
      return `<text x="90" y="${y + 12}" text-anchor="end">${name}</text><rect x="96" y="${y}" width="${length}" height="15" fill="${name === highlighted ? '#e25a1c' : '#9aa5b1'}"/><text x="${102 + length}" y="${y + 12}">${seconds.toFixed(1)} s</text>`;
    });
    return `<g transform="translate(${(index % 2) * width} ${Math.floor(index / 2) * height})"><text x="96" y="22" font-weight="bold">${label}</text>\n${rows.join('\n')}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * width}" height="${Math.ceil(panels.length / 2) * height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
${drawn.join('\n')}
</svg>
`;
}
