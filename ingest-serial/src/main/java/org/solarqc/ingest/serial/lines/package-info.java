/** Devices that print a line of text for each sample. */
@NullMarked
package org.solarqc.ingest.serial.lines;

import org.jspecify.annotations.NullMarked;
