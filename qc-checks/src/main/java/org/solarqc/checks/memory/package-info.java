/** Checks that judge a reading by its neighbours in time. */
@NullMarked
package org.solarqc.checks.memory;

import org.jspecify.annotations.NullMarked;
