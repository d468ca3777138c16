/** Who may use the console, and which requests it answers at all. */
@NullMarked
package org.solarqc.console.access;

import org.jspecify.annotations.NullMarked;
