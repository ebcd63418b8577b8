import { createHash } from 'node:crypto';
import type { IConstruct } from 'constructs';
import { textThat } from './shape';

/** The longest name that every submitter takes, with or without a schedule. */
const GENERATED_LENGTH = 43;

/** The first characters of a SHA-256. */
export function digest(text: string, length = 8): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** A DNS-1035 label from a construct's path. Live objects carry these names: the rule must never change. */
export function generatedName(construct: IConstruct): string {
  const { path } = construct.node;
  const readable = path
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(-(GENERATED_LENGTH - 9))
    .replace(/^[^a-z]+|-$/g, '');
  return `${readable || 'spark'}-${digest(path)}`;
}

/** A name that a Service can have, and so a job or a server. */
export const dnsLabel = textThat(
  'at most 63 lower-case letters, digits and "-", starting with a letter and not ending in "-"',
  "'daily-rollup'",
  /^[a-z]([-a-z0-9]{0,61}[a-z0-9])?$/,
);

/** The name of a Secret, ConfigMap, claim, service account or class. */
export const objectName = textThat(
  'a Kubernetes name: at most 253 lower-case letters, digits, "-" and "."',
  "'my-name'",
  /^(?=.{1,253}$)[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$/,
);
