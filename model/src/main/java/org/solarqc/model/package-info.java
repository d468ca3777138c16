/** What solarqc talks about: stations, readings, flags, periods and alerts. */
@NullMarked
package org.solarqc.model;

import org.jspecify.annotations.NullMarked;
