import { rule } from '../rule';

export default rule('azure-client-id-missing', 'warning', {
  title: 'Azure workload identity has no client id.',
  why: "Workload identity takes the client's id from an annotation of the service account, and this one has none. Signing in fails, unless something else sets AZURE_CLIENT_ID.",
  fix: "Give credentials of type 'workloadIdentity' with a clientId, or a serviceAccount that has the annotation.",
  workloadIdentity({ hasClientId, hasGivenAccount }, report) {
    if (!hasClientId && !hasGivenAccount) report('AzureStorage.credentials');
  },
});
