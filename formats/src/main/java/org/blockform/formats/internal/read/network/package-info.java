/** Readers of edge lists and of the clusters of a network. */
@NullMarked
package org.blockform.formats.internal.read.network;

import org.jspecify.annotations.NullMarked;
