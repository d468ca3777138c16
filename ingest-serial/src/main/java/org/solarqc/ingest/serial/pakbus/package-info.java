/** Campbell Scientific's PakBus and BMP5, read-only, and a simulated logger that speaks them. */
@NullMarked
package org.solarqc.ingest.serial.pakbus;

import org.jspecify.annotations.NullMarked;
