import { rule } from '../rule';

export default rule('warning', {
  description: 'Azure workload identity has no client id, so it fails unless something else sets AZURE_CLIENT_ID.',
  fix: 'Set clientId in the credentials, or use a serviceAccount that has the annotation.',
  workloadIdentity({ hasClientId, hasGivenAccount }, report) {
    if (!hasClientId && !hasGivenAccount) report('AzureStorage.credentials');
  },
});
