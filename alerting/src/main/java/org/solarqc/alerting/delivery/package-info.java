/** An alert's life after diagnosis: who is told, when, and through what. */
@NullMarked
package org.solarqc.alerting.delivery;

import org.jspecify.annotations.NullMarked;
