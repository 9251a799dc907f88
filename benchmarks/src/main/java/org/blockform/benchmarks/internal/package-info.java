/** JMH benchmarks; see docs/performance.md. Not public API. */
@NullMarked
package org.blockform.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
