// assets/image/start-java.sh, with echo in the place of java.
import { spawnSync } from 'node:child_process';
import { asset } from '../../lib/model';
import { scratch } from '../support/synth';

const root = scratch({
  'spark/class-data/class-path': 'a.jar:b.jar\n',
  'spark/class-data/top-level-names': 'org\nlog4j2.properties\n',
  'spark/class-data/classes.jsa': '',
  'conf/spark.properties': '',
  'shadowing/log4j2.properties': '',
  'mine.jar': '',
});

const ALWAYS = '<-XX:+IgnoreUnrecognizedVMOptions><-XX:CompileThresholdScaling=5>';

function start(...args) {
  const script = asset('image/start-java.sh').replaceAll('/opt/spark', 'spark');
  const { stdout, stderr } = spawnSync('bash', ['-c', script, 'start', 'printf', '<%s>', ...args], {
    cwd: root,
    encoding: 'utf8',
  });
  return { stdout, stderr };
}

(process.platform === 'linux' ? describe : describe.skip)('a JVM', () => {
  test.each([
    'conf/:spark/jars/*:.',
    'hive-jackson/*:conf:spark/jars/slf4j-api-2.jar:spark/jars/*',
    'spark/jars/*:mine.jar',
  ])('with the class path %s gets the archive, and its jars first', (path) =>
    expect(start('-cp', path, 'Main', 'two words', '', '-cp')).toEqual({
      stdout: `${ALWAYS}<-XX:SharedArchiveFile=spark/class-data/classes.jsa><-cp><a.jar:b.jar:${path}><Main><two words><><-cp>`,
      stderr: '',
    }),
  );

  test.each(['mine.jar', 'shadowing', '*'])('that has %s ahead of the jars keeps its order, and says so', (entry) =>
    expect(start('-cp', `${entry}:spark/jars/*`, 'Main')).toEqual({
      stdout: `${ALWAYS}<-cp><${entry}:spark/jars/*><Main>`,
      stderr: expect.stringContaining(`since ${entry} must come before`),
    }),
  );

  test("without Spark's jars starts as it is", () => expect(start('-version').stdout).toBe('<-version>'));
});
