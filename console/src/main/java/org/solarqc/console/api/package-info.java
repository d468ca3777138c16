/** The console's routes, as {@code openapi.yaml} describes them. */
@NullMarked
package org.solarqc.console.api;

import org.jspecify.annotations.NullMarked;
