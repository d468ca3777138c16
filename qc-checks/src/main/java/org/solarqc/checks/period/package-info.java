/** Checks that judge an hour or a day. */
@NullMarked
package org.solarqc.checks.period;

import org.jspecify.annotations.NullMarked;
