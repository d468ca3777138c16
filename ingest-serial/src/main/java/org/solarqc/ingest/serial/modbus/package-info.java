/** Polls Modbus devices. Only the two functions that read registers can be sent. */
@NullMarked
package org.solarqc.ingest.serial.modbus;

import org.jspecify.annotations.NullMarked;
