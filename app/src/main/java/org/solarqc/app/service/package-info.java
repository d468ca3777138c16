/** The running service: its parts, their order, and the embedded broker. */
@NullMarked
package org.solarqc.app.service;

import org.jspecify.annotations.NullMarked;
