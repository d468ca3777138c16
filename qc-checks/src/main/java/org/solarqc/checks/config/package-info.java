/** Reads the configuration's sections on checks and schemes. Internal to solarqc. */
@NullMarked
package org.solarqc.checks.config;

import org.jspecify.annotations.NullMarked;
