// Arguments: the key and the certificate. Answers on 443 for the emulator, and makes up for what Hadoop's own connector
// needs and that lacks: paths with a doubled slash, and moving an object.
import { readFileSync } from 'node:fs';
import { request as send } from 'node:http';
import { createServer } from 'node:https';

const [key, cert] = process.argv.slice(2).map((file) => readFileSync(file));
const host = process.env.ADDRESS;

// Under several threads, Google's client sometimes fails with "Socket closed" on a connection that was kept open.
const ONE_USE = { connection: 'close' };

async function move(bucket, from, to, response) {
  const source = `http://${host}:4443/storage/v1/b/${bucket}/o/${from}`;
  const copied = await fetch(`${source}/copyTo/b/${bucket}/o/${to}`, { method: 'POST', body: '{}' });
  const body = await copied.text();
  if (copied.ok) await (await fetch(source, { method: 'DELETE' })).text();
  response.writeHead(copied.status, { 'content-type': 'application/json', ...ONE_USE }).end(body);
}

const server = createServer({ key, cert }, (request, response) => {
  const { method, headers, url } = request;
  const moving = /\/b\/([^/]+)\/o\/([^/]+)\/moveTo\/o\/([^?]+)/.exec(url);
  if (moving) return void request.resume().on('end', () => move(...moving.slice(1), response));
  const onward = send({ host, port: 4443, method, headers, path: url.replace(/^\/+/, '/') }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, { ...answer.headers, ...ONE_USE })),
  );
  request.pipe(onward.on('error', () => request.socket.destroy()));
});
server.listen(443, host);
