/** Reads logger and network files: as a raw {@link org.solarqc.ingest.file.Table}, or as readings through a {@link org.solarqc.ingest.file.Survey}. */
@NullMarked
package org.solarqc.ingest.file;

import org.jspecify.annotations.NullMarked;
