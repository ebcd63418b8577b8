// Stands before SeaweedFS, and refuses what Polaris and S3 Tables refuse by their docs and source.
import { createServer, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';

const { ADDRESS: host, CATALOG_PORT, S3_PORT, CREDENTIAL } = process.env;

function passOn({ method, headers }, response, port, path, body) {
  const onward = send({ host, port, method, headers, path }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  );
  onward.end(body);
}

const refuse = (response, status, body) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

async function token() {
  const [client_id, client_secret] = CREDENTIAL.split(':');
  const body = new URLSearchParams({ grant_type: 'client_credentials', client_id, client_secret });
  return (await (await fetch(`http://${host}:${CATALOG_PORT}/v1/oauth/tokens`, { method: 'POST', body })).json())
    .access_token;
}

createServer(async (request, response) => {
  const body = await buffer(request);
  const [, prefix, path] = /^(\/api\/catalog|\/iceberg)(.*)/.exec(request.url);
  if (prefix === '/iceberg') {
    if (!/^AWS4-HMAC-SHA256 .*\/s3tables\/aws4_request/.test(request.headers.authorization))
      return refuse(response, 403, { message: 'Missing Authentication Token' });
    request.headers.authorization = `Bearer ${await token()}`;
  } else if (
    path.endsWith('/oauth/tokens') &&
    !new URLSearchParams(`${body}`).get('scope')?.startsWith('PRINCIPAL_ROLE:')
  )
    return refuse(response, 400, { error: 'invalid_scope' });
  passOn(request, response, CATALOG_PORT, path, body);
}).listen(8192, host);

createServer(async (request, response) => {
  const body = await buffer(request);
  if (request.url.includes('list-type=')) return response.writeHead(405).end();
  passOn(request, response, S3_PORT, request.url, body);
}).listen(8193, host);
