/** The command line, and the wiring of the service. */
@NullMarked
package org.solarqc.app;

import org.jspecify.annotations.NullMarked;
