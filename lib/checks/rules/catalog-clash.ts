import { rule } from '../rule';

export default rule('catalog-clash', 'error', {
  title: 'Two catalogs have the same name.',
  why: 'Both {first} and {second} are the catalog {name}, and Spark keeps one catalog for each name.',
  fix: 'Give the Iceberg catalog another name, or remove one. Delta is always spark_catalog, and Iceberg works under any name.',
  catalog({ plan: { catalogs = [], origins }, key, className, entry }, report) {
    if (!entry) return;
    const { name, label: first } = entry;
    const twin = catalogs.find((other) => other !== entry && other.name === name);
    if (twin) report('catalogs', name, { name, first, second: twin.label });
    else if (className !== entry.className) report(key, className, { name, first, second: origins[key]?.label });
  },
});
