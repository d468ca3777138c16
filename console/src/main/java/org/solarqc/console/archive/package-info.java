/** The SQLite archive, which is fed from the topics and outlives Kafka's retention. */
@NullMarked
package org.solarqc.console.archive;

import org.jspecify.annotations.NullMarked;
