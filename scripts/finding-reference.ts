// An entry for each finding: what its rule says, a wrong example, and the message that the example raises.
import { RULES } from '../lib/checks/catalogue';
import { EXAMPLES, findingsOfExample } from '../test/support/wrong-examples';

const escaped = (text: string) => text.replace(/[*<$_]/g, '\\$&');
const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\``;

function wrongPart(id: string): string {
  const { props, program, spec, when } = EXAMPLES[id] ?? {};
  if (props) return `These props are wrong:\n\n${block('js', props)}`;
  if (program) return `This program is wrong:\n\n${block('js', program)}`;
  return spec ? `This part of a manifest's \`spec\` is wrong:\n\n${block('yaml', spec)}` : `For example, ${when}.`;
}

/** The entries, in the order of their ids. */
export function findingReference(): string {
  const entries = [...RULES.values()].map(({ id, severity, inManifests, description }) => {
    const finding = findingsOfExample(id).find((one) => one.id === id);
    if (!finding) throw new Error(`The example of ${id} does not raise it.`);
    const level = `${severity === 'error' ? 'An error' : 'A warning'}${inManifests ? `, but under \`check\` ${inManifests === 'error' ? 'an error' : 'a warning'}` : ''}.`;
    const why = finding.why === description ? [] : [`**Why:** ${escaped(finding.why)}`];
    return [`### ${id}`, `${escaped(description)} ${level}`, wrongPart(id), ...why, `**Fix:** ${escaped(finding.fix)}`];
  });
  return `${entries.flat().join('\n\n')}\n`;
}
