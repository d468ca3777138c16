package org.solarqc.model.feed;

/** A live feed. It works on threads of its own and reconnects by itself, so that no source can stall another. */
public interface Source extends AutoCloseable {
    /** Returns at once, whether or not the other end can be reached. */
    void start(ReadingSink sink);

    SourceStatus status();

    @Override
    void close();
}
