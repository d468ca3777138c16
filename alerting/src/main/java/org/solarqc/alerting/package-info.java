/** From flags to causes, and the life of an alert. */
@NullMarked
package org.solarqc.alerting;

import org.jspecify.annotations.NullMarked;
