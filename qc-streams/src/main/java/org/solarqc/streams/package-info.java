/** The topics, the producer that adapters write to, and the Kafka Streams topology. */
@NullMarked
package org.solarqc.streams;

import org.jspecify.annotations.NullMarked;
