/** What the protocols on serial ports and TCP share: the link, averaging into intervals, and the spool. */
@NullMarked
package org.solarqc.ingest.serial;

import org.jspecify.annotations.NullMarked;
