/** Asks a logger or a broker what it has, and proposes the configuration that reads it. */
@NullMarked
package org.solarqc.app.probe;

import org.jspecify.annotations.NullMarked;
