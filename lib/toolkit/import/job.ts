// The steps from one original to its draft.
import { linesOf } from '../../model';
import { readProps } from '../../model/schema';
import { SparkFile } from '../../include/entries';
import type { Original } from '../../submitters/original';
import { Draft, errorsIn } from './draft';
import { keepConf, liftConf } from './steps/conf';
import { liftImage, type Surroundings } from './steps/image';
import { liftPods } from './steps/pods';
import { liftS3 } from './steps/s3';
import { referToSecrets, type Secrets } from './steps/secrets';

function nameOf({ name }: Original): string {
  const label = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .replace(/[^a-z0-9-]+/g, '-');
  return label
    .replace(/^-+/, '')
    .replace(/^(?![a-z])/, 'job-')
    .slice(0, 63)
    .replace(/-+$/, '');
}

/** Two editions of one job must not both run, and which of them is live cannot be told. */
function hold(draft: Draft): void {
  const props = draft.props.schedule ? { suspend: true } : { onDemand: true, suspend: undefined };
  Object.assign(draft.props, props);
  draft.note(
    'the name',
    'changed',
    `an earlier job has it, so this one is ${draft.name}, and does not start by itself`,
    true,
  );
}

/** It throws, with the reason, if the job cannot be imported. `taken` are the names of the earlier jobs in its namespace. */
export function draftOf(
  original: Original,
  taken: readonly string[],
  surroundings: Surroundings,
  secrets: Secrets,
): Draft {
  const wanted = nameOf(original);
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted.slice(0, 59)}-${number}`;
  const draft = new Draft(original, name);
  if (name !== wanted) hold(draft);
  else if (name !== original.name && !draft.props.onDemand)
    draft.note('the name', 'changed', `it is now ${name}, so delete the live object of the old name`, true);

  liftImage(draft, surroundings);
  const { base, ...image } = draft.image;
  const { facts } = readProps(SparkFile, { namespace: original.namespace, images: { image: base ?? image } });
  const [error] = [
    ...('propErrors' in facts ? facts.propErrors : []),
    ...errorsIn({ mainApplicationFile: undefined, ...draft.props }),
  ];
  if (error)
    throw new Error(
      linesOf({ ...error, value: undefined })
        .slice(0, 2)
        .join(' ')
        .replace(' why:', ':'),
    );

  liftConf(draft);
  liftPods(draft);
  liftS3(draft, secrets);
  referToSecrets(draft, secrets);
  keepConf(draft);
  return draft;
}
