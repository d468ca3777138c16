/** Checks that judge a reading by itself. */
@NullMarked
package org.solarqc.checks.reading;

import org.jspecify.annotations.NullMarked;
