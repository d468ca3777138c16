package org.solarqc.ingest.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.feed.Layout;

/** A file, or one array of it, that can be read any number of times, and that works out the order of its dates once. */
final class DataFile {
    private final Path path;
    private final Layout layout;
    private final int array;
    private final boolean growing;
    private @Nullable DateOrder dates;
    private boolean provedByOwnDates;

    /** With {@code dates} null, the file's own dates settle their order. */
    DataFile(Path path, @Nullable DateOrder dates, Layout layout) {
        this(path, dates, layout, MixedArray.NO_ID, false);
    }

    private DataFile(Path path, @Nullable DateOrder dates, Layout layout, int array, boolean growing) {
        this.path = path;
        this.dates = dates;
        this.layout = layout;
        this.array = array;
        this.growing = growing;
    }

    DataFile withDates(DateOrder order) {
        return new DataFile(path, order, layout, array, growing);
    }

    /** Only the rows of this array. */
    DataFile array(int id) {
        return new DataFile(path, dates, layout, id, growing);
    }

    /** {@link MixedArray#NO_ID} for the whole file. */
    int array() {
        return array;
    }

    /** As a file that is still being written: an unfinished last line or record is left for later. */
    DataFile growing() {
        return new DataFile(path, dates, layout, array, true);
    }

    boolean isGrowing() {
        return growing;
    }

    Path path() {
        return path;
    }

    Layout layout() {
        return layout;
    }

    /** The tables to be screened, each with a step of its own. */
    List<DataFile> tables() {
        try (Content content = Content.open(path)) {
            return formatOf(content).tables(this);
        }
    }

    StoredTable table() {
        Content content = Content.open(path);
        try {
            return formatOf(content).open(this, content);
        } catch (RuntimeException e) {
            content.close();
            throw e;
        }
    }

    /** A layout says that there may be no header, even if a title hides that. */
    private Format formatOf(Content content) {
        Format found = Formats.ALL.stream()
                .filter(format -> format.recognises(content.start()))
                .findFirst()
                .orElseThrow();
        return found instanceof DelimitedText && !layout.equals(Layout.NONE) ? new Headerless() : found;
    }

    /** For a reader that has met a date such as 01/02/2024. The first call may read the whole file. */
    DateOrder dateOrder() {
        if (dates == null) {
            DateVote.Result vote = DateVote.hold(this);
            dates = vote.order();
            provedByOwnDates = vote.proved();
        }
        return dates;
    }

    /** The order, if this file's dates allow no other. */
    Optional<DateOrder> provedDateOrder() {
        return provedByOwnDates ? Optional.ofNullable(dates) : Optional.empty();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
