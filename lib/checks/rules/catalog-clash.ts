import { rule } from '../rule';

export default rule('error', {
  description: 'Two catalogs have the same name, and Spark keeps only one of them.',
  fix: 'Rename the Iceberg catalog, or remove one. Delta is always spark_catalog.',
  catalog({ workload: { catalogs = [], origins }, key, className, entry }, report) {
    if (!entry) return;
    const twin = catalogs.find((other) => other !== entry && other.name === entry.name);
    const why = `Both ${entry.label} and ${twin?.label ?? origins[key]?.label} define the catalog ${entry.name}.`;
    if (twin) report('catalogs', entry.name, { why });
    else if (className !== entry.className) report(key, className, { why });
  },
});
