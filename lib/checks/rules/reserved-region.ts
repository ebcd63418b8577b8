import { rule } from '../rule';

export default rule('reserved-region', 'warning', {
  title: "The region's name is a word that S3A reserves.",
  why: 'S3A reserves this word, so it may not sign requests for it.',
  fix: "Use the store's real region, or us-east-1 if it has none.",
  plan({ s3a }, report) {
    for (const [at, region] of s3a('endpoint.region')) if (/^(auto|ec2|sdk)$/.test(region)) report(at, region);
  },
});
