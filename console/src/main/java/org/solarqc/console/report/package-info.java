/** The report: one page of HTML that needs no script and no other file. */
@NullMarked
package org.solarqc.console.report;

import org.jspecify.annotations.NullMarked;
