import { rule } from '../rule';

export default rule('azure-identity-unsupported', 'error', {
  title: 'This Hadoop version lacks Azure workload identity.',
  why: 'The Azure connector of Hadoop {hadoop} has no provider for workload identity.',
  fix: "Use Spark 4, or credentials of type 'managedIdentity' or 'clientSecret'.",
  workloadIdentity({ runtime: { azureWorkloadIdentity, hadoop } }, report) {
    if (!azureWorkloadIdentity) report('AzureStorage.credentials', 'workloadIdentity', { hadoop });
  },
});
