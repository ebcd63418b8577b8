// The program of a project that has a spark.yaml and no code.
import { appOf } from './project';
import { readSections } from './read';

try {
  const sections = readSections('spark.yaml');
  if (sections.length === 0)
    throw new Error('spark.yaml is empty. `spark-constructs init FOLDER --yaml` writes an example.');
  appOf('spark.yaml', sections).synth();
} catch (error) {
  console.error((error as Error).message.replace(/^Validation failed.*\n.*spark-constructs:\n\n/, ''));
  process.exitCode = 1;
}
