/** The whole configuration file, put together from each module's sections. */
@NullMarked
package org.solarqc.app.config;

import org.jspecify.annotations.NullMarked;
