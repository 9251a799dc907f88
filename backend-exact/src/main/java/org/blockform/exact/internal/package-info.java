/** The backend {@code exact}: rationals and number fields behind the SPI. Not part of the API. */
@NullMarked
package org.blockform.exact.internal;

import org.jspecify.annotations.NullMarked;
