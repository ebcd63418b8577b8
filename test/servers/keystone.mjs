// Keystone's v2 sign-in, answered with a token from Swift's tempauth, which checks the password.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const { ADDRESS } = process.env;

createServer(async (request, response) => {
  const { tenantName, passwordCredentials } = (await json(request)).auth;
  const headers = {
    'x-auth-user': `${tenantName}:${passwordCredentials.username}`,
    'x-auth-key': passwordCredentials.password,
  };
  const signIn = await fetch(`http://${ADDRESS}:8090/auth/v1.0`, { headers });
  if (!signIn.ok || request.url !== '/v2.0/tokens') return response.writeHead(401).end();
  const url = signIn.headers.get('x-storage-url');
  const access = {
    token: { id: signIn.headers.get('x-auth-token'), tenant: { id: tenantName } },
    serviceCatalog: [
      { name: 'swift', type: 'object-store', endpoints: [{ region: 'one', publicURL: url, internalURL: url }] },
    ],
  };
  response.setHeader('content-type', 'application/json').end(JSON.stringify({ access }));
}).listen(5001, ADDRESS);
