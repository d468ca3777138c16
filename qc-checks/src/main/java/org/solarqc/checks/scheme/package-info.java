/** The published flag schemes, which give their authors' own codes. */
@NullMarked
package org.solarqc.checks.scheme;

import org.jspecify.annotations.NullMarked;
