/** A station's stored readings as CSV. */
@NullMarked
package org.solarqc.console.export;

import org.jspecify.annotations.NullMarked;
