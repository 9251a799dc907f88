/** Answers with exact certificates: the MeatAxe, Fitting's lemma, and work modulo primes. */
@NullMarked
package org.blockform.internal.exact;

import org.jspecify.annotations.NullMarked;
