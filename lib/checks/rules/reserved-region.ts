import { rule } from '../rule';

export default rule('warning', {
  description: 'S3A reserves this word, so it may not sign requests for such a region.',
  fix: "Use the store's real region, or us-east-1 if it has none.",
  workload({ s3a }, report) {
    for (const [at, region] of s3a('endpoint.region')) if (/^(auto|ec2|sdk)$/.test(region)) report(at, region);
  },
});
