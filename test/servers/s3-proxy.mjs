// GET /_control?delay=MS&refuse=SHARE&away=SECONDS&cut=1 sets the faults, and answers with the counts since the
// last call. With `cut`, a commit to a folder cut-N gets no answer from its Nth change on.
import { Agent, createServer, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';

const upstream = new URL(process.env.UPSTREAM);
const agent = new Agent({ keepAlive: true });
const fresh = () => ({ requests: 0, copies: 0, refused: 0, dropped: 0, conflicts: 0 });
let [counts, faults, awayUntil] = [fresh(), {}, 0];
/** The changes that each commit has asked for, from its lock on. */
const changes = new Map();
const held = new Set();

function holds({ method, url }, body) {
  const [table, number] = /\w+\/cut-(\d+)/.exec(url + body) ?? [];
  const isLock = method === 'PUT' && url.endsWith('.lock');
  if (!table || /GET|HEAD/.test(method) || !(isLock || changes.has(table))) return false;
  // Not counted: a lock's renewal, and the removal of folder markers, which Hadoop 3.3 sends after each new file.
  const isUpkeep = (isLock && changes.has(table)) || (url.includes('?delete') && !/[^/]<\/Key>/.test(body));
  if (!isUpkeep) changes.set(table, (changes.get(table) ?? 0) + 1);
  if (changes.get(table) >= number) held.add(table);
  return held.has(table);
}

const server = createServer(async (request, response) => {
  if (request.url.startsWith('/_control')) {
    faults = Object.fromEntries(new URL(request.url, upstream).searchParams);
    awayUntil = Date.now() + 1000 * (faults.away ?? 0);
    response.end(JSON.stringify({ ...counts, held: held.size }));
    counts = fresh();
    if (!faults.cut) for (const each of [changes, held]) each.clear();
    return;
  }
  counts.requests++;
  if (Date.now() < awayUntil) return void (counts.dropped++, request.socket.destroy());
  // A bulk delete names its files in the body.
  const body = faults.cut && (await buffer(request));
  if (body && holds(request, body)) return;
  if (Math.random() < (faults.refuse ?? 0)) {
    counts.refused++;
    return void request.resume().on('end', () => response.writeHead(503).end('<Error><Code>SlowDown</Code></Error>'));
  }
  if (request.headers['x-amz-copy-source']) counts.copies++;
  const { method, url: path, headers } = request;
  const forward = () => {
    const onward = send({ host: upstream.hostname, port: upstream.port, agent, method, path, headers }, (answer) => {
      if (answer.statusCode === 412) counts.conflicts++;
      answer.pipe(response.writeHead(answer.statusCode, answer.rawHeaders));
    }).on('error', () => request.socket.destroy());
    if (body) onward.end(body);
    else request.pipe(onward);
  };
  if (faults.delay) setTimeout(forward, faults.delay);
  else forward();
});
server.keepAliveTimeout = 120_000;
server.listen(8334, process.env.ADDRESS);
