import { bytesInWords, placeOf } from '../../model';
import { rule } from '../rule';

const [MANY, SMALL] = [100, 3 * 2 ** 20];

export default rule('warning', {
  description: 'A query reads or writes many small files, each of which takes its own requests to the store.',
  usage({ filesRead, filesWritten }, report) {
    const cases = [
      { files: filesRead, verb: 'read', fix: 'Compact the table, or have its writer make larger files.' },
      {
        files: filesWritten,
        verb: 'wrote',
        fix: "Repartition by the table's partition columns before the write, or use coarser ones.",
      },
    ];
    for (const { files, verb, fix } of cases) {
      if (!files || files.count <= MANY || files.bytes > files.count * SMALL) continue;
      const why = `The query ${verb} ${files.count} files, of ${bytesInWords(files.bytes / files.count)} on average.`;
      report(placeOf(files), undefined, { why, fix });
    }
  },
});
