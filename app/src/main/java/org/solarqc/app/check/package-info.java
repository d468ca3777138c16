/** Screening files with no broker. */
@NullMarked
package org.solarqc.app.check;

import org.jspecify.annotations.NullMarked;
