/** Keeps one station's verdicts true to its readings, in whatever order they come. Internal to solarqc. */
@NullMarked
package org.solarqc.checks.engine;

import org.jspecify.annotations.NullMarked;
