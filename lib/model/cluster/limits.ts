// What the API server takes as a name, a label or an object.

/** The most that it takes in one request. */
export const MOST_BYTES = 3 * 2 ** 20;

const LABEL_VALUE = '[a-zA-Z0-9]([-\\w.]{0,61}[a-zA-Z0-9])?';

/** Each kind of name: its form, and that form in words. */
export const NAMES = {
  /** Of a Secret, ConfigMap, PVC, service account, class or pod. */
  object: {
    form: /^(?=.{1,253}$)[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$/,
    words: 'at most 253 lower-case letters, digits, "-" and "."',
  },
  /** Of a namespace, a volume or a container. */
  part: {
    form: /^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$/,
    words: 'at most 63 lower-case letters, digits and "-", with a letter or digit at each end',
  },
  /** Of a label or an annotation. */
  key: {
    form: new RegExp(`^((?=.{1,253}/)[a-z0-9]([-a-z0-9.]*[a-z0-9])?/)?${LABEL_VALUE}$`),
    words: 'at most 63 letters, digits, "-", "_" and ".", after a domain and "/" if it has one',
  },
  labelValue: {
    form: new RegExp(`^(${LABEL_VALUE})?$`),
    words: 'at most 63 letters, digits, "-", "_" and ".", with a letter or digit at each end',
  },
};
