/** The sun's position and clear-sky models. */
@NullMarked
package org.solarqc.checks.sun;

import org.jspecify.annotations.NullMarked;
