package sparkconstructs.commit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sparkconstructs.upload.Uploads;

/**
 * Takes a commit that has a record to its end: forward if all of its new files are there, and else back. Nothing else
 * deletes a table's files. Each step can be repeated, so any driver that holds the lock can go on from any point.
 */
final class Swap {
  private static final Logger LOG = LoggerFactory.getLogger(Swap.class);

  /** How a commit that did not run through was ended. */
  enum Outcome { ROLLED_FORWARD, ROLLED_BACK, ENDED_BY_ANOTHER }

  private final Store store;
  private final String recordFile;
  private final CommitRecord record;
  private final List<String> newFiles;
  private boolean wasTorn;

  Swap(Store store, String recordFile, CommitRecord record) {
    this.store = store;
    this.recordFile = recordFile;
    this.record = record;
    newFiles = record.newFiles.stream().map(file -> file.path).collect(Collectors.toList());
  }

  /** Whether `settle` found the table with files that it then deleted, so that a listing from before is wrong. */
  boolean wasTorn() {
    return wasTorn;
  }

  Outcome settle() throws IOException {
    Set<String> missing = missingForGood();
    int oldLeft = record.oldFiles.size() - store.missingAmong(record.oldFiles).size();
    // No later commit starts while the record is there. So if it still is, what was just seen is this commit's own doing.
    if (!store.fs.exists(store.pathOf(recordFile))) {
      return Outcome.ENDED_BY_ANOTHER;
    }
    if (missing.isEmpty()) {
      wasTorn = oldLeft > 0;
      rollForward();
      return Outcome.ROLLED_FORWARD;
    }
    wasTorn = missing.size() < newFiles.size();
    if (wasTorn && oldLeft < record.oldFiles.size()) {
      throw new IOException("A commit to this table was cut short, and something else has since deleted some of its files. Neither the "
          + "old files nor the new are whole, so none is deleted. " + store.pathOf(recordFile) + " lists both. Keep those that you want, "
          + "and then delete it.");
    }
    rollBack();
    return Outcome.ROLLED_BACK;
  }

  /** Aborts the uploads of the files that are not there, so that a driver that was only paused cannot complete them. */
  private Set<String> missingForGood() throws IOException {
    Set<String> missing = store.missingAmong(newFiles);
    List<NewFile> pending =
        record.newFiles.stream().filter(file -> file.upload != null && missing.contains(file.path)).collect(Collectors.toList());
    if (!pending.isEmpty()) {
      store.forEach(pending, new Uploads(store)::abort);
    }
    return store.missingAmong(missing);
  }

  /** Only once all new files are there. */
  void rollForward() throws IOException {
    delete(record.oldFiles, newFiles);
    if (record.marker != null) {
      store.put(record.marker, record.markerText.getBytes(StandardCharsets.UTF_8));
    }
    try {
      store.delete(Collections.singleton(recordFile));
    } catch (IOException failure) {
      // The rows are in place. To fail now would have a retry append them again.
      LOG.warn("Could not delete {}. The next write to the table does.", store.pathOf(recordFile), failure);
    }
  }

  private void rollBack() throws IOException {
    delete(newFiles, record.oldFiles);
    if (record.removesMarker) {
      store.put(record.marker, new byte[0]);
    }
    store.delete(Collections.singleton(recordFile));
  }

  /** Deletes files, and then the folders of the table that this leaves empty. */
  private void delete(List<String> files, List<String> kept) throws IOException {
    store.delete(files);
    TreeSet<String> folders = foldersAbove(files);
    folders.removeAll(foldersAbove(kept));
    store.deleteIfEmpty(new ArrayList<>(folders.descendingSet()));
  }

  private TreeSet<String> foldersAbove(Collection<String> files) {
    String table = Names.parentOf(recordFile);
    TreeSet<String> folders = new TreeSet<>();
    for (String file : files) {
      for (String folder = Names.parentOf(file); Names.isWithin(folder, table) && !folder.equals(table); folder = Names.parentOf(folder)) {
        folders.add(folder);
      }
    }
    return folders;
  }
}
