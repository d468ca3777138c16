package org.solarqc.ingest.file;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that can be read any number of times, and that works out the order of its dates once. */
final class DataFile {
    private final Path path;
    private @Nullable DateOrder dates;
    private boolean provedByOwnDates;

    DataFile(Path path, @Nullable DateOrder dates) {
        this.path = path;
        this.dates = dates;
    }

    Path path() {
        return path;
    }

    Table table() {
        Content content = Content.open(path);
        try {
            return Format.ALL.stream()
                    .filter(format -> format.recognises(content.start()))
                    .findFirst()
                    .orElseThrow()
                    .open(this, content);
        } catch (RuntimeException e) {
            content.close();
            throw e;
        }
    }

    /** For a reader that has met a date such as 01/02/2024. The first call may read the whole file. */
    DateOrder dateOrder() {
        if (dates == null) {
            DateVote.Result vote = DateVote.hold(path);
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
