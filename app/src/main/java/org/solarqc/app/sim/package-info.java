/** Simulated stations. They make measurements only: every flag and alert comes from the real checks. */
@NullMarked
package org.solarqc.app.sim;

import org.jspecify.annotations.NullMarked;
