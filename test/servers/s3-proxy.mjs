// GET /_control?delay=MS&refuse=SHARE&away=SECONDS&hold=NAME sets the faults, and answers with the counts since the last
// call. A request to delete a file of that name gets no answer.
import { Agent, createServer, request as send } from 'node:http';

const upstream = new URL(process.env.UPSTREAM);
const agent = new Agent({ keepAlive: true });
const fresh = () => ({ requests: 0, copies: 0, refused: 0, dropped: 0, held: 0 });
let [counts, faults, awayUntil] = [fresh(), {}, 0];

const server = createServer((request, response) => {
  if (request.url.startsWith('/_control')) {
    faults = Object.fromEntries(new URL(request.url, upstream).searchParams);
    awayUntil = Date.now() + 1000 * (faults.away ?? 0);
    response.end(JSON.stringify(counts));
    counts = fresh();
    return;
  }
  counts.requests++;
  if (Date.now() < awayUntil) return void (counts.dropped++, request.socket.destroy());
  if (faults.hold && request.method === 'DELETE' && request.url.endsWith(faults.hold)) return void counts.held++;
  if (Math.random() < (faults.refuse ?? 0)) {
    counts.refused++;
    return void request.resume().on('end', () => response.writeHead(503).end('<Error><Code>SlowDown</Code></Error>'));
  }
  if (request.headers['x-amz-copy-source']) counts.copies++;
  const { method, url: path, headers } = request;
  const forward = () => {
    const onward = send({ host: upstream.hostname, port: upstream.port, agent, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.rawHeaders)),
    );
    request.pipe(onward.on('error', () => request.socket.destroy()));
  };
  if (faults.delay) setTimeout(forward, faults.delay);
  else forward();
});
server.keepAliveTimeout = 120_000;
server.listen(8334, process.env.ADDRESS);
