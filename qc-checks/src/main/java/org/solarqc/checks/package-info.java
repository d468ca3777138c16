/** The science as a library: {@link org.solarqc.checks.Screener} applies {@link org.solarqc.checks.Rules} to readings. */
@NullMarked
package org.solarqc.checks;

import org.jspecify.annotations.NullMarked;
