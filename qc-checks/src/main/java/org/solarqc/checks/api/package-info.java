/** What a check is, and what it is shown. Internal to solarqc. */
@NullMarked
package org.solarqc.checks.api;

import org.jspecify.annotations.NullMarked;
