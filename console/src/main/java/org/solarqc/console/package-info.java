/** The HTTP API and its pages. */
@NullMarked
package org.solarqc.console;

import org.jspecify.annotations.NullMarked;
