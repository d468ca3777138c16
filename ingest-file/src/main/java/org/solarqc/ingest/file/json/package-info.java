/** Campbell's CSIJSON, and the JSON that loggers really write, whether it comes as a file or as a message. */
@NullMarked
package org.solarqc.ingest.file.json;

import org.jspecify.annotations.NullMarked;
