import * as pulumi from '@pulumi/pulumi';
import type { App } from 'cdk8s';
import type { Finding } from '../core/findings';
import { attribute, checksOf, report } from '../core/inspection';
import { hasToken, tokensInUse } from '../core/tokens';
import { outputsIn, whenKnown } from './outputs';

/** A finding may quote a part of a secret, so where one is involved its value goes and its text is masked. */
function masked(finding: Finding, secrets: readonly string[]): Finding {
  if (secrets.length === 0) return finding;
  const mask = (text: string) =>
    secrets.reduce((result, secret) => (secret ? result.replaceAll(secret, '[secret]') : result), text);
  return { ...finding, value: undefined, at: mask(finding.at), why: mask(finding.why), fix: mask(finding.fix) };
}

/** Runs each check that met a token again, once its values are known. The result fails if one finds an error. */
export function checkWhenKnown(app: App): pulumi.Output<void> | undefined {
  const pending = tokensInUse() ? [...checksOf(app)].filter(({ check }) => hasToken(check.value)) : [];
  if (pending.length === 0) return undefined;
  const results = pending.map(({ owner, check }) => {
    const outputs = outputsIn(check.value);
    return whenKnown(check.value).apply(async (value) => {
      const findings = attribute(owner, check.run(value));
      if (findings.length === 0) return pulumi.output(findings);
      const flags = await Promise.all(outputs.map((output) => pulumi.isSecret(output)));
      return pulumi
        .all(outputs.filter((_, index) => flags[index]))
        .apply((secrets) => findings.map((finding) => masked(finding, secrets)));
    });
  });
  const raise = (findings: Finding[]) => {
    const errors = report(app, findings);
    if (errors) throw new pulumi.RunError(`spark-constructs:\n\n${errors}\n`);
  };
  // In a preview, one unknown value must not hide what the known ones show.
  if (pulumi.runtime.isDryRun()) return void results.forEach((result) => pulumi.output(result).apply(raise));
  return pulumi.all(results).apply((all) => raise(all.flat()));
}
