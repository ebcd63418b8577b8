package sparkconstructs.commit;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.Dependency;
import org.apache.spark.rdd.ParallelCollectionRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.datasources.CatalogFileIndex;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InMemoryFileIndex;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import scala.collection.JavaConverters;
import sparkconstructs.RunningQuery;

/** What a write reads of the table that it writes to, as a compaction or an upsert does. */
final class OwnInput {
  private final Store store;
  private final String table;
  private final WritePlan plan;
  private final List<Listing> listings = new ArrayList<>();

  /** One relation's folders, and the files that Spark listed in them. */
  private static final class Listing {
    private List<String> roots;
    private Set<String> files;
  }

  /** Notes Spark's listings as they are now, since another write of this driver may refresh them. */
  OwnInput(Store store, String destination, WritePlan plan) {
    this.store = store;
    this.table = Names.tableOf(destination);
    this.plan = plan;
    if (!plan.appends()) {
      plan.query().ifPresent(this::noteListings);
    }
  }

  /** The analyzed plan has the relations of cached data too. The optimized one has only the partitions that are read. */
  private void noteListings(QueryExecution query) {
    Stream.concat(indexesIn(query.analyzed()).filter(InMemoryFileIndex.class::isInstance), indexesIn(query.optimizedPlan()))
        .distinct().forEach(index -> {
          Listing listing = new Listing();
          listing.roots = rootsOf(index);
          listing.files = Stream.of(index.inputFiles()).map(file -> URI.create(file).getPath()).collect(Collectors.toSet());
          listings.add(listing);
        });
  }

  private Stream<FileIndex> indexesIn(LogicalPlan logical) {
    return RunningQuery.nodesOf(logical, LogicalRelation.class).stream().map(LogicalRelation::relation)
        .filter(HadoopFsRelation.class::isInstance).map(relation -> ((HadoopFsRelation) relation).location())
        .filter(index -> index instanceof InMemoryFileIndex || index instanceof CatalogFileIndex)
        .filter(index -> rootsOf(index).stream().anyMatch(root -> Names.isWithin(root, table) || Names.isWithin(table, root)));
  }

  private List<String> rootsOf(FileIndex index) {
    String authority = store.fs.getUri().getAuthority();
    return JavaConverters.seqAsJavaList(index.rootPaths()).stream().map(Path::toUri)
        .filter(root -> Objects.equals(root.getAuthority(), authority)).map(URI::getPath).collect(Collectors.toList());
  }

  /** Whether the rows may have come from the table. Those of an RDD may, unless the program itself made them. */
  boolean mayExist() {
    return plan.query().map(QueryExecution::analyzed).map(logical -> indexesIn(logical).findAny().isPresent()
        || RunningQuery.nodesOf(logical, LogicalRDD.class).stream().anyMatch(leaf -> readsAStore(leaf.rdd(), new HashSet<>()))
        || RunningQuery.nodesOf(logical, ExternalRDD.class).stream().anyMatch(leaf -> readsAStore(leaf.rdd(), new HashSet<>())))
        .orElse(true);
  }

  private static boolean readsAStore(RDD<?> rdd, Set<Integer> seen) {
    List<Dependency<?>> parents = JavaConverters.seqAsJavaList(rdd.dependencies());
    if (parents.isEmpty()) {
      return !(rdd instanceof ParallelCollectionRDD);
    }
    return seen.add(rdd.id()) && parents.stream().anyMatch(parent -> readsAStore(parent.rdd(), seen));
  }

  /** A file that has come to or gone from some folders since Spark listed them. `present` is what they hold now. */
  Optional<String> changeIn(Collection<String> folders, Set<String> present) {
    Set<String> replaced = new HashSet<>(folders);
    for (Listing listing : listings) {
      Set<String> roots = new HashSet<>(listing.roots);
      Optional<String> change = Stream.concat(
          listing.files.stream().filter(file -> !present.contains(file) && isReadFrom(replaced, file)),
          present.stream().filter(file -> !listing.files.contains(file) && isReadFrom(roots, file))).findAny();
      if (change.isPresent()) {
        return change;
      }
    }
    return Optional.empty();
  }

  private static boolean isReadFrom(Set<String> folders, String file) {
    for (String folder = file; !folder.equals("/");) {
      folder = Names.parentOf(folder);
      if (folders.contains(folder) && Names.isRead(file, folder)) {
        return true;
      }
    }
    return false;
  }
}
