import { rule } from '../rule';

export default rule('error', {
  description: 'This Hadoop version has no provider for Azure workload identity.',
  fix: "Use Spark 4, or credentials of type 'managedIdentity' or 'clientSecret'.",
  workloadIdentity({ runtime }, report) {
    if (!runtime.azureWorkloadIdentity) report('AzureStorage.credentials', 'workloadIdentity');
  },
});
