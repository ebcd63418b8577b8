import { rule } from '../rule';

/** The first that fits counts. */
const REFUSALS = [
  [
    /UnknownStoreException|NoSuchBucket|Bucket \S+ does not exist/,
    'has no such bucket',
    'Make the bucket, or correct the path or the endpoint',
  ],
  [
    /NoAuthWithAWSException|Unable to load (AWS )?credentials/,
    'was not asked, since the pod found no credentials',
    'Give the store credentials',
  ],
  [
    /AuthorizationHeaderMalformed|authorization header is malformed|(getFileStatus|doesBucketExist\w*) on .*Status Code: 400/,
    'calls the request malformed, which as a rule means that it was signed for another region',
    "Set the store's region to that of its endpoint",
  ],
  [/InvalidAccessKeyId|SignatureDoesNotMatch/, 'does not know these keys', "Correct the keys in the store's Secret"],
  [
    /(Status Code: |"?Forbidden"?, )40[13]|40[13] Forbidden|AccessControlException/i,
    'refuses the request',
    "Check the store's keys, and that they may read and write this path",
  ],
  [/PKIX path building failed/, 'has a certificate that the pod does not trust', "Set the store's caCertificate"],
  [
    /(s3a?|gs|abfss?):\/\/.*(Unable to execute HTTP request|UnknownHostException)/,
    'cannot be reached',
    "Correct the store's endpoint, as pods reach it",
  ],
] as const;

export default rule('store-refuses', 'error', {
  title: "The store refused the job's requests.",
  why: 'The store {reason}.',
  fix: '{instead}.',
  failure({ at, evidence }, report) {
    const path = /\b(s3[\w-]*|gs|abfss?|wasbs?|hdfs|swift):\/\/[^\s:,'"`]+/.exec(evidence)?.[0];
    const [, reason, instead] = REFUSALS.find(([words]) => words.test(evidence)) ?? [];
    // A catalog, or any other server that a program calls, may refuse in the same words.
    if (!reason || !(path || /\.(s3a?|azurebfs|gcs)\./.test(evidence))) return;
    // S3A names some requests by their key alone.
    report(at, path ?? /AccessDeniedException: ([^\s:]+)/.exec(evidence)?.[1], { reason, instead });
  },
});
