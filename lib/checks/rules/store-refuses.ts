import { rule } from '../rule';

/** The first that fits counts. */
const REFUSALS = [
  [
    /UnknownStoreException|NoSuchBucket|Bucket \S+ does not exist/,
    'The store has no such bucket.',
    'Create the bucket, or correct the path or the endpoint.',
  ],
  [/NoAuthWithAWSException|Unable to load (AWS )?credentials/, 'The pod found no credentials.', 'Set credentials.'],
  [
    /AuthorizationHeaderMalformed|authorization header is malformed|(getFileStatus|doesBucketExist\w*) on .*Status Code: 400/,
    'The request was most likely signed for the wrong region.',
    "Set the store's region to that of its endpoint.",
  ],
  [/InvalidAccessKeyId|SignatureDoesNotMatch/, 'The store does not know these keys.', "Correct the keys' Secret."],
  [
    /(Status Code: |"?Forbidden"?, )40[13]|40[13] Forbidden|AccessControlException/i,
    'The store refuses the request.',
    "Check the store's keys, and that they may read and write this path.",
  ],
  [/PKIX path building failed/, "The pod does not trust the store's certificate.", "Set the store's caCertificate."],
  [
    /(s3a?|gs|abfss?):\/\/.*(Unable to execute HTTP request|UnknownHostException)/,
    'The store cannot be reached.',
    'Set endpoint to the address at which pods reach it.',
  ],
] as const;

export default rule('error', {
  description: "The store refused the job's requests, or could not be reached.",
  failure({ at, evidence }, report) {
    const path = /\b(s3[\w-]*|gs|abfss?|wasbs?|hdfs|swift):\/\/[^\s:,'"`]+/.exec(evidence)?.[0];
    const [, why, fix] = REFUSALS.find(([words]) => words.test(evidence)) ?? [];
    // A catalog, or any other server that a program calls, may refuse in the same words.
    if (!why || !(path || /\.(s3a?|azurebfs|gcs)\./.test(evidence))) return;
    // S3A names some requests by their key alone.
    report(at, path ?? /AccessDeniedException: ([^\s:]+)/.exec(evidence)?.[1], { why, fix });
  },
});
